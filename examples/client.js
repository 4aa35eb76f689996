// What both programs need to talk to the service. Its address is their argument.
const address = process.argv[2] ?? 'http://127.0.0.1:3000';
const key = process.env.DIPOLAR_API_KEY;

/** @typedef {{ from: string, to: string, relations: string[], id?: string }} Constraint */

/**
 * Gives the JSON reply. A refusal is thrown, unless its code is the `expected` one.
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 * @param {string} [expected]
 * @returns {Promise<any>}
 */
export async function call(method, path, body, expected) {
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) };
  const response = await fetch(new URL(path, address), { method, headers, body: JSON.stringify(body) }).catch(() => {
    console.error(`No service answers at ${address}. Start one with npm start, or give its address as the argument.`);
    process.exit(1);
  });
  const reply = response.status === 204 ? undefined : await response.json();
  if (response.ok || (expected && reply.code === expected)) return reply;
  throw new Error(`${method} ${path}: ${reply.detail}`);
}

/** @param {Constraint} constraint @returns {string} */
export function spell({ from, to, relations }) {
  return `${from} ${relations.join('|')} ${to}`;
}
