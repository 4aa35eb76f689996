import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { graphqlBreaks } from './compare/graphql.ts';
import { openApiBreaks, operations } from './compare/openapi.ts';
import { metricBreaks } from './compare/operating.ts';
import { replayBreaks } from './compare/replies.ts';
import { CHAIN, post } from './inputs/samples.ts';
import { CHECKOUT, startService } from './product.ts';
import { askService } from './read/replies.ts';
import { readGraphqlSchema, readMetrics, readOpenApi } from './read/service.ts';
import { RELEASES, releasesBefore } from './records.ts';

describe.each(RELEASES)('the service keeps from release $name', (record) => {
  let service = { url: '', stop: async () => {} };
  beforeAll(async () => {
    service = await startService(CHECKOUT);
  });
  afterAll(() => service.stop());

  it('the OpenAPI document', async () => {
    expect(openApiBreaks(record.json('openapi.json'), await readOpenApi(service.url))).toEqual([]);
  });

  it('the GraphQL schema', async () => {
    expect(graphqlBreaks(record.text('schema.graphql'), await readGraphqlSchema(service.url))).toEqual([]);
  });

  it('the replies', async () => {
    expect(await replayBreaks(record.json('replies.json'), (request) => askService(service.url, request))).toEqual([]);
  });

  it('the metrics', async () => {
    await askService(service.url, post('/v1/closure', CHAIN));
    expect(metricBreaks(record.json('metrics.json'), await readMetrics(service.url))).toEqual([]);
  });
});

it.each(RELEASES)('release $name has a recorded reply for each route under /v1 in each format', (record) => {
  const asked = [...releasesBefore(record.name), record]
    .flatMap((each) => [...each.json('replies.json'), ...each.json('database.json').reads])
    .filter(({ request, answer }) => answer.status < 300 || request.path.startsWith('/v1/jobs/'))
    .map(({ request: { method = 'GET', path } }) => {
      const [route, query] = path.split('?');
      return `${method} ${route} ${new URLSearchParams(query).get('format') ?? 'json'}`;
    });
  const wanted = Object.entries(operations(record.json('openapi.json')))
    .filter(([route]) => route.includes(' /v1/'))
    .flatMap(([route, { parameters }]) =>
      (parameters['query format']?.schema.enum ?? ['json']).map((format) => `${route} ${format}`),
    );
  const isAsked = (route) => asked.some((line) => new RegExp(`^${route.replace(/\{\w+\}/g, '[^/]+')}$`).test(line));
  expect(wanted.length).toBeGreaterThan(0);
  expect(wanted.filter((route) => !isAsked(route))).toEqual([]);
});
