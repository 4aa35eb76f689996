// The fields for stored maps.
import { Problem } from '../base/problem.ts';
import { type Resolver, runInPool, type SchemaPart } from './context.ts';
import { geometryCall, SCENE_ARGUMENTS } from './geometry.ts';
import { deleteResolver, queryResolver, storedCall } from './stored-resolvers.ts';

const SUMMARY_FIELDS = 'name: String!, version: Int!, count: Int!, crs: String!, srs: String, calculus: ID';

const typeDefs = /* GraphQL */ `
  extend type Query {
    maps: [MapSummary!]!
    map(name: String!): StoredMap!
    """
    Distinct objects of the map whose relations satisfy the pattern. Give either pattern, or geometry, which is
    qualified to give one. bbox is [minX, minY, maxX, maxY]. angleTolerance is in radians.
    """
    matches(
      name: String!, pattern: NetworkInput, geometry: GeometryInput, limit: Int, countOnly: Boolean, bbox: [Float!],
      undirected: Boolean, angleTolerance: Float, maxViolations: Int, calculus: ID, pairs: String, distance: Float,
      split: Boolean, ${SCENE_ARGUMENTS}, timeoutMs: Int
    ): Matches!
  }
  extend type Mutation {
    "ifVersion is the version that it must still have, or 0 if it must be new."
    putMap(
      name: String!, geometry: GeometryInput!, ${SCENE_ARGUMENTS}, simplify: Float, calculus: ID,
      ifVersion: Int, timeoutMs: Int
    ): MapReceipt!
    deleteMap(name: String!, ifVersion: Int): Boolean!
  }

  type MapSummary { ${SUMMARY_FIELDS} }
  type MapReceipt { ${SUMMARY_FIELDS}, warnings: [Warning!]! }
  type StoredMap { ${SUMMARY_FIELDS}, dipoles: [Dipole!]! }
  type Matches { count: Float!, complete: Boolean!, matches: [Match!]!, stats: SolverStats!, warnings: [Warning!] }
  type Match {
    "An object from each node of the pattern to an id of the map."
    nodes: JSON!
    reversed: [String!]
    "With maxViolations: the pattern's constraints that this match breaks."
    violated: [Constraint!]
  }
`;

const listMaps: Resolver = async (_, _args, context) => (await runInPool(context, 'listMaps', {})).maps;

const matches: Resolver = (_, { pattern, geometry, ...args }, context) => {
  if (!pattern === !geometry) throw new Problem('invalid-input', 'matches needs exactly one of pattern and geometry.');
  const call = storedCall(args);
  const body = geometry ? geometryCall(geometry, call.options ?? {}) : { body: pattern };
  return runInPool(context, 'matches', { ...call, ...body });
};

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
