import type { FastifyInstance } from 'fastify';
import { addRoute } from './route.ts';
import type { Doorway } from './route-context.ts';

/** The engine is loaded at the first query: it would be a third of the time to start. */
export function addGraphql(app: FastifyInstance, doorway: Doorway): void {
  let engine: Promise<FastifyInstance> | undefined;
  addRoute(app, ['Accept'], {
    method: 'POST',
    url: '/graphql',
    async handler(request, reply) {
      const { answer, buildEngine } = await import('../graphql/engine.ts');
      engine ??= buildEngine(doorway);
      return answer(await engine, request, reply, doorway);
    },
  });
}
