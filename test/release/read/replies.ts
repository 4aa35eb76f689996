// Asks the service, the command or the library, and puts the answer in the form in which it is recorded.
import { createHash } from 'node:crypto';
import { runCommand, runNode } from '../product.ts';

const LONGEST_KEPT = 6000;
const HEADERS = ['dipolar-status', 'location', 'preference-applied'];

export const digest = (content) => createHash('sha256').update(content).digest('hex');

/** Of a picture or a long text only the digest is kept. */
function content(text, syntax) {
  if (text === '') return {};
  if (syntax === 'json') return { json: JSON.parse(text) };
  if (syntax === 'svg') return { isSvg: /<svg[\s>].*<\/svg>\s*$/s.test(text), pictureSha256: digest(text) };
  if (syntax === 'ndjson') {
    const lines = text
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    return { lines: lines.slice(0, -1), lastLine: lines.at(-1) };
  }
  return text.length > LONGEST_KEPT ? { sha256: digest(text) } : { text };
}

export async function askService(url, { method = 'GET', path, headers = {}, body = undefined, encoding = undefined }) {
  const isJson = typeof body === 'object';
  const text = isJson ? JSON.stringify(body) : body;
  const response = await fetch(url + path, {
    method,
    headers: { 'accept-encoding': 'identity', ...(isJson && { 'content-type': 'application/json' }), ...headers },
    body: encoding ? Buffer.from(text, encoding) : text,
  });
  const type = response.headers.get('content-type')?.split(';')[0];
  // The first release gave every format the tag of JSON, which was a fault. Only that of JSON is promised.
  const names = type === 'application/json' ? [...HEADERS, 'etag'] : HEADERS;
  const kept = names.filter((name) => response.headers.has(name)).map((name) => [name, response.headers.get(name)]);
  const warnings = response.headers.get('dipolar-warnings')?.split(/[,\s]+/);
  const syntax = type?.match(/ndjson|json|svg/)?.[0];
  return {
    status: response.status,
    type,
    ...Object.fromEntries(kept),
    warnings,
    ...content(await response.text(), syntax),
  };
}

export async function askCommand(root, { args, syntax = 'json', ...options }) {
  const { stdout, stderr, code } = await runCommand(root, args, { cwd: root, ...options });
  return { exit: code, ...(stderr !== '' && { writesToStderr: true }), ...content(stdout, syntax) };
}

const LIBRARY_PROGRAM = `
import { json } from 'node:stream/consumers';
import * as dipolar from 'dipolar';
const answers = (await json(process.stdin)).map(({ name, args }) => {
  try {
    if (!args) return { typeof: typeof dipolar[name] };
    const value = dipolar[name](...args);
    return { value: typeof value.next === 'function' ? { scenarios: [...value] } : value };
  } catch (error) {
    const { name, code, errors } = error;
    return { thrown: { name, code, errors, isProblem: error instanceof dipolar.Problem } };
  }
});
console.log(JSON.stringify({ names: Object.keys(dipolar), answers }));`;

/** Imports the package by its name. A request without `args` asks what kind of value is exported as `name`. */
export async function askLibrary(root, requests) {
  const { stdout, stderr, code } = await runNode(['--input-type=module', '-e', LIBRARY_PROGRAM], {
    cwd: root,
    input: requests,
  });
  if (code !== 0) throw new Error(`The library could not be used: ${stderr}`);
  return JSON.parse(stdout);
}
