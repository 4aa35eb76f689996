/** A flag for Node that makes importing any matching module fail, in threads too. */
export function forbidding(pattern) {
  const asUrl = (source) => `data:text/javascript,${encodeURIComponent(source)}`;
  const hooks = `export async function resolve(specifier, context, next) {
    const found = await next(specifier, context);
    if (${pattern}.test(found.url)) throw new Error('forbidden: ' + found.url);
    return found;
  }`;
  return `--import=${asUrl(`import { register } from 'node:module'; register(${JSON.stringify(asUrl(hooks))});`)}`;
}

/** What only the service needs, and so what the library and the command must not load. */
export const SERVER_MODULES =
  /node_modules\/(@?fastify|mercurius|graphql|better-sqlite3|pino|piscina|bullmq|ioredis)\/|dist\/(http|store)\//;
