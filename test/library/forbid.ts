/**
 * A flag for Node that makes importing any matching module fail, in threads too. A bundle counts as all the files in
 * it, which esbuild names in comments.
 */
export function forbidding(pattern) {
  const asUrl = (source) => `data:text/javascript,${encodeURIComponent(source)}`;
  const hooks = `export async function load(url, context, next) {
    const loaded = await next(url, context);
    const bundled = String(loaded.source).match(/^[/]{2} src[/].*$/gm) ?? [];
    const found = [url, ...bundled].find((name) => ${pattern}.test(name));
    if (found) throw new Error('forbidden: ' + found);
    return loaded;
  }`;
  return `--import=${asUrl(`import { register } from 'node:module'; register(${JSON.stringify(asUrl(hooks))});`)}`;
}

/** What only the service needs, and so what the library and the command must not load. */
export const SERVER_MODULES =
  /node_modules\/(@?fastify|mercurius|graphql|better-sqlite3|pino|piscina|bullmq|ioredis)\/|(dist|src)\/(http|store)\//;
