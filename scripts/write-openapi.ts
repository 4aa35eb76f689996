// Writes openapi.yaml from the schemas of the routes. A test fails while the file is stale.
import { writeFileSync } from 'node:fs';
import { readSettings } from '../src/base/settings.ts';
import { startServer } from '../src/http/server.ts';
import { createLog } from '../src/runtime/log.ts';

const server = await startServer(
  readSettings({ DIPOLAR_PORT: '0', DIPOLAR_DB: ':memory:', DIPOLAR_WORKERS: '1' }),
  createLog('silent'),
);
writeFileSync(new URL('../openapi.yaml', import.meta.url), (await server.app.inject('/openapi.yaml')).body);
await server.stop();
