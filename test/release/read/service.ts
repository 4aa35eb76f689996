// What a running service says about itself.
import { buildClientSchema, getIntrospectionQuery, printSchema } from 'graphql';
import { askService } from './replies.ts';

export const readOpenApi = async (url) => (await askService(url, { path: '/docs/json' })).json;

export async function readGraphqlSchema(url) {
  const body = { query: getIntrospectionQuery({ descriptions: false, inputValueDeprecation: true }) };
  const { json } = await askService(url, { method: 'POST', path: '/graphql', body });
  return `${printSchema(buildClientSchema(json.data))}\n`;
}

/** Dipolar's own metrics. Labels show only once something has been counted. */
export async function readMetrics(url) {
  const text = await (await fetch(`${url}/metrics`)).text();
  const metrics = [...text.matchAll(/^# TYPE (dipolar_\w+) (\w+)$/gm)].map(([, name, type]) => {
    const sample = text.match(new RegExp(`^${name}(?:_count)?\\{(.*)\\} `, 'm'))?.[1] ?? '';
    return [name, { type, labels: [...sample.matchAll(/(\w+)="/g)].map(([, label]) => label) }];
  });
  return Object.fromEntries(metrics);
}
