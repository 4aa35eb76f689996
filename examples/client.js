// The small HTTP client that the example programs share. The service's address is the program's first argument.
// If the service needs an API key, put it in DIPOLAR_API_KEY.
const address = process.argv[2] ?? 'http://127.0.0.1:3000';
const key = process.env.DIPOLAR_API_KEY;

/** @typedef {{ from: string, to: string, relations: string[], id?: string }} Constraint */

/**
 * Sends a request, and returns its JSON reply. An error reply is thrown, unless its `code` is `expectedErrorCode`.
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 * @param {string} [expectedErrorCode]
 * @returns {Promise<any>}
 */
export async function call(method, path, body, expectedErrorCode) {
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) };
  const response = await fetch(new URL(path, address), { method, headers, body: JSON.stringify(body) }).catch(() => {
    console.error(`No service answers at ${address}. Start one with npm start, or give its address as the argument.`);
    process.exit(1);
  });
  const reply = response.status === 204 ? undefined : await response.json();
  if (response.ok || (expectedErrorCode && reply.code === expectedErrorCode)) return reply;
  throw new Error(`${method} ${path}: ${reply.detail}`);
}

/**
 * Writes a constraint as "s1 errs|ells s2".
 * @param {Constraint} constraint
 * @returns {string}
 */
export function formatConstraint({ from, to, relations }) {
  return `${from} ${relations.join('|')} ${to}`;
}
