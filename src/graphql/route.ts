import type { FastifyInstance } from 'fastify';
import { addRoute } from '../http/route.ts';
import type { Doorway } from '../http/route-context.ts';

/** The engine is loaded at the first query: it would be a third of the time to start. */
export function addGraphql(app: FastifyInstance, doorway: Doorway): void {
  let engine: Promise<FastifyInstance> | undefined;
  addRoute(app, ['Accept'], {
    method: 'POST',
    url: '/graphql',
    async handler(request, reply) {
      const { answer, buildEngine } = await import('./engine.ts');
      engine ??= buildEngine(doorway);
      return answer(await engine, request, reply, doorway);
    },
  });
}
