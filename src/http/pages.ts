// Serves the playground and GraphiQL. They are static files that the build made, and need no API key.

import { fileURLToPath } from 'node:url';
import serveFiles from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { PACKAGE_ROOT } from '../base/package-root.ts';

const ROOT = fileURLToPath(new URL('dist/web', PACKAGE_ROOT));

export async function addPages(app: FastifyInstance): Promise<void> {
  await app.register(async (pages) => {
    await pages.register(serveFiles, { root: ROOT, prefix: '/assets/', index: false });
    pages.get('/', (_request, reply) => reply.sendFile('playground.html'));
    pages.get('/graphiql', (_request, reply) => reply.sendFile('graphiql.html'));
  });
}
