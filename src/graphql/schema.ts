// Joins the parts of the GraphQL schema. Their types are written out, because GraphQL names what the JSON schemas leave
// unnamed. test/graphql/agreement.test.ts holds them to the operations' schemas and options.
import type { SchemaPart } from './context.ts';
import { geometry } from './geometry.ts';
import { jobs } from './jobs.ts';
import { maps } from './maps.ts';
import { networks } from './networks.ts';
import { reasoning } from './reasoning.ts';
import { streets } from './streets.ts';
import { tables } from './tables.ts';

const PARTS: readonly SchemaPart[] = [tables, reasoning, geometry, jobs, networks, maps, streets];

export const typeDefs: string = PARTS.map((part) => part.typeDefs).join('\n');

export const resolvers: Record<string, object> = {};
for (const [type, fields] of PARTS.flatMap((part) => Object.entries(part.resolvers))) {
  // Several parts add fields to Query and Mutation. A scalar's resolver is an instance, and must not be copied.
  resolvers[type] = type in resolvers ? { ...resolvers[type], ...fields } : fields;
}
