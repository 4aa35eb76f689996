import type { FastifyInstance } from 'fastify';
import { Problem } from '../base/problem.ts';

/** Resolves to the URL. `portSetting` names the variable that gave the port. */
export function listen(app: FastifyInstance, host: string, port: number, portSetting: string): Promise<string> {
  return app.listen({ host, port }).catch((error: Error) => {
    const place = `${host}, port ${port} (--host and --port, or DIPOLAR_HOST and ${portSetting})`;
    throw new Problem('invalid-input', `Cannot listen on ${place}: ${error.message}`);
  });
}
