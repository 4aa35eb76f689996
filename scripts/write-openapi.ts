// Writes openapi.yaml from the schemas of the routes. A test fails while the file is stale.
import { writeFileSync } from 'node:fs';
import { readSettings } from '../src/base/settings.ts';
import { startServer } from '../src/http/server.ts';
import { createLog } from '../src/runtime/log.ts';

const settings = readSettings({ DIPOLAR_PORT: '0', DIPOLAR_DB: ':memory:', DIPOLAR_WORKERS: '1' });
const server = await startServer(settings, createLog('silent'));
const reply = await server.app.inject('/openapi.yaml');
if (reply.statusCode !== 200) throw new Error(`The service could not write its OpenAPI document: ${reply.body}`);
writeFileSync(new URL('../openapi.yaml', import.meta.url), reply.body);
await server.stop();
