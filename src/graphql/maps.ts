// The fields for stored maps.
import { type Resolver, runInPool, type SchemaPart } from './context.ts';
import { geometryCall, SCENE_ARGUMENTS } from './geometry.ts';
import { deleteResolver, queryResolver, storedCall } from './stored-resolvers.ts';

const SUMMARY_FIELDS = 'name: String!, version: Int!, count: Int!, crs: String!, srs: String, calculus: ID';

const typeDefs = /* GraphQL */ `
  extend type Query {
    maps: [MapSummary!]!
    map(name: String!): StoredMap!
    "Distinct objects of the map whose true relations satisfy the pattern. bbox is [minX, minY, maxX, maxY]."
    matches(
      name: String!, pattern: NetworkInput!, limit: Int, countOnly: Boolean, bbox: [Float!], undirected: Boolean,
      timeoutMs: Int
    ): Matches!
  }
  extend type Mutation {
    "ifVersion is the version that it must still have, or 0 if it must be new."
    putMap(
      name: String!, geometry: GeometryInput!, ${SCENE_ARGUMENTS}, calculus: ID,
      ifVersion: Int, timeoutMs: Int
    ): MapReceipt!
    deleteMap(name: String!, ifVersion: Int): Boolean!
  }

  type MapSummary { ${SUMMARY_FIELDS} }
  type MapReceipt { ${SUMMARY_FIELDS}, warnings: [Warning!]! }
  type StoredMap { ${SUMMARY_FIELDS}, dipoles: [Dipole!]! }
  type Matches { count: Float!, complete: Boolean!, matches: [Match!]!, stats: SolverStats! }
  type Match {
    "An object from each node of the pattern to an id of the map."
    nodes: JSON!
    reversed: [String!]
  }
`;

const listMaps: Resolver = async (_, _args, context) => (await runInPool(context, 'listMaps', {})).maps;

const matches: Resolver = (_, { pattern, ...args }, context) =>
  runInPool(context, 'matches', { ...storedCall(args), body: pattern });

const putMap: Resolver = (_, { geometry, ...args }, context) => {
  const call = storedCall(args);
  return runInPool(context, 'putMap', { ...call, ...geometryCall(geometry, call.options ?? {}) });
};

export const maps: SchemaPart = {
  typeDefs,
  resolvers: {
    Query: { maps: listMaps, map: queryResolver('getMap'), matches },
    Mutation: { putMap, deleteMap: deleteResolver('deleteMap') },
  },
};
