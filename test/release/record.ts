// Records a built checkout as a release: npx tsx test/release/record.ts NAME [CHECKOUT]
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { CALLS, RUNS, SETTING_VALUES } from './inputs/calls.ts';
import { REQUESTS } from './inputs/requests.ts';
import { JOBS, laterWrites, reads, WRITES } from './inputs/stored.ts';
import { CHECKOUT, withService } from './product.ts';
import { packDatabase, readMigrations } from './read/database.ts';
import { declarationFiles, typesEntry } from './read/declarations.ts';
import { readHelp } from './read/help.ts';
import { endJob } from './read/jobs.ts';
import { askCommand, askLibrary, askService } from './read/replies.ts';
import { readGraphqlSchema, readMetrics, readOpenApi } from './read/service.ts';
import { RECORDS, releasesBefore } from './records.ts';

/** Below `depth`, a value stays on one line, so that an exchange or a route is a line. */
function toJson(value, depth) {
  if (depth === 0 || typeof value !== 'object') return JSON.stringify(value);
  if (Array.isArray(value)) return `[\n${value.map((item) => toJson(item, depth - 1)).join(',\n')}\n]`;
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${toJson(member, depth - 1)}`);
  return `{\n${members.join(',\n')}\n}`;
}

const jsonFile = (value, depth) => `${toJson(value, depth)}\n`;

async function answered(exchanges, ask) {
  const results = [];
  for (const exchange of exchanges) results.push({ ...exchange, answer: await ask(exchange.request) });
  return results;
}

/** The exchanges that no earlier record holds. `recordedIn` gives a record's own. */
function unrecorded(exchanges, earlier, recordedIn) {
  const known = new Set(earlier.flatMap(recordedIn).map(({ request }) => JSON.stringify(request)));
  return exchanges.filter(({ request }) => !known.has(JSON.stringify(request)));
}

async function fillDatabase(url) {
  for (const request of WRITES) {
    const { status, json } = await askService(url, request);
    if (status >= 300) throw new Error(`${request.path} was refused: ${json.detail}`);
  }
  const jobs = [];
  for (const [state, request] of JOBS) jobs.push([state, await endJob(url, request, state)]);
  return jobs;
}

async function recordDatabase(root) {
  const folder = mkdtempSync(join(tmpdir(), 'dipolar-record-'));
  try {
    const file = join(folder, 'dipolar.db');
    const jobs = await withService(root, file, fillDatabase);
    const writtenAt = Date.now();
    const packed = packDatabase(file);
    const exchanges = await withService(root, file, async (url) => {
      const ask = (request) => askService(url, request);
      const { etag } = await ask({ path: '/v1/networks/tour' });
      return { reads: await answered(reads(jobs), ask), writes: await answered(laterWrites(etag), ask) };
    });
    return {
      'database.sqlite.gz': packed,
      'database.json': jsonFile({ writtenAt, migrations: readMigrations(root), ...exchanges }, 2),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function recordService(root, earlier) {
  const requests = unrecorded(REQUESTS, earlier, (record) => record.json('replies.json'));
  return withService(root, ':memory:', async (url) => ({
    'replies.json': jsonFile(await answered(requests, (request) => askService(url, request)), 1),
    'openapi.json': jsonFile(await readOpenApi(url), 3),
    'schema.graphql': await readGraphqlSchema(url),
    'metrics.json': jsonFile(await readMetrics(url), 1),
  }));
}

async function recordCommand(root, earlier) {
  const added = unrecorded(RUNS, earlier, (record) => record.json('command.json').runs);
  const runs = await answered(added, (request) => askCommand(root, request));
  return { 'command.json': jsonFile({ ...(await readHelp(root)), settingValues: SETTING_VALUES, runs }, 2) };
}

async function recordLibrary(root, earlier) {
  const { names } = await askLibrary(root, []);
  const all = [...names.map((name) => ({ request: { name } })), ...CALLS];
  const exchanges = unrecorded(all, earlier, (record) => record.json('library.json').calls);
  const { answers } = await askLibrary(
    root,
    exchanges.map(({ request }) => request),
  );
  const calls = exchanges.map((exchange, at) => ({ ...exchange, answer: answers[at] }));
  const place = (file) => join('types', relative(join(root, 'dist'), file));
  return {
    'library.json': jsonFile({ types: place(typesEntry(root)), calls }, 2),
    ...Object.fromEntries(declarationFiles(typesEntry(root)).map((file) => [place(file), readFileSync(file)])),
  };
}

const [name, checkout = CHECKOUT] = process.argv.slice(2);
if (!/^\w[\w.-]*$/.test(name ?? '')) throw new Error('Usage: npx tsx test/release/record.ts NAME [CHECKOUT]');
if (existsSync(join(RECORDS, name))) throw new Error(`${name} is recorded already, and a record is never rewritten.`);

const files = {};
for (const record of [recordDatabase, recordService, recordCommand, recordLibrary]) {
  Object.assign(files, await record(resolve(checkout), releasesBefore(name)));
}
for (const [file, content] of Object.entries(files)) {
  const path = join(RECORDS, name, file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
console.log(`Recorded ${join(RECORDS, name)}`);
