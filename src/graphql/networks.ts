// The fields for stored networks.
import { type Resolver, runInPool, type SchemaPart } from './context.ts';
import { deleteResolver, queryResolver, storedCall } from './stored-resolvers.ts';

const SUMMARY_FIELDS = 'name: String!, version: Int!, calculus: ID!, nodeCount: Int!, constraintCount: Int!';

const typeDefs = /* GraphQL */ `
  extend type Query {
    networks: [NetworkSummary!]!
    "The observations as given, each with its id."
    network(name: String!): StoredNetwork!
    "One pair of a stored network, as closure leaves it."
    relations(name: String!, from: String!, to: String!, timeoutMs: Int): [String!]!
    storedClosure(name: String!, maxRelations: Int, nodes: [String!], timeoutMs: Int): Closure!
    storedScenarios(name: String!, limit: Int, countOnly: Boolean, timeoutMs: Int): Scenarios!
    storedProjection(name: String!, to: ID, nodes: [String!], timeoutMs: Int): Projection!
    storedExplanation(name: String!, from: String, to: String, timeoutMs: Int): Explanation!
    storedConsistency(name: String!, seed: Int, timeoutMs: Int): Consistency!
  }
  extend type Mutation {
    "ifVersion is the version that it must still have, or 0 if it must be new."
    putNetwork(name: String!, network: NetworkInput!, ifVersion: Int, timeoutMs: Int): NetworkReceipt!
    deleteNetwork(name: String!, ifVersion: Int): Boolean!
    "All or none. A contradiction is an error with extensions.conflict. maxRelations shortens changed."
    addConstraints(
      name: String!, constraints: [ConstraintInput!]!, dryRun: Boolean, maxRelations: Int, ifVersion: Int, timeoutMs: Int
    ): Addition!
    retractConstraint(name: String!, id: String!, ifVersion: Int): Boolean!
  }

  type NetworkSummary { ${SUMMARY_FIELDS} }
  type NetworkReceipt { status: String!, ${SUMMARY_FIELDS} }
  type StoredNetwork { name: String!, version: Int!, calculus: ID!, nodes: [String!]!, constraints: [Constraint!]! }
  type Addition { status: String!, version: Int!, ids: [String!]!, changed: [Constraint!]! }
`;

const listNetworks: Resolver = async (_, _args, context) => (await runInPool(context, 'listNetworks', {})).networks;

const relations: Resolver = async (_, { from, to, ...args }, context) => {
  const reply = await runInPool(context, 'getRelations', storedCall(args, { from, to }));
  return reply.relations;
};

const putNetwork: Resolver = (_, { network, ...args }, context) =>
  runInPool(context, 'putNetwork', { ...storedCall(args), body: network });

const addConstraints: Resolver = (_, { constraints, ...args }, context) =>
  runInPool(context, 'addConstraints', { ...storedCall(args), body: { constraints } });

const retractConstraint: Resolver = (_, { id, ...args }, context) =>
  runInPool(context, 'retractConstraint', storedCall(args, { id })).then(() => true);

/** These fields have the names of their operations. */
const REASONING_FIELDS = [
  'storedClosure',
  'storedScenarios',
  'storedProjection',
  'storedExplanation',
  'storedConsistency',
] as const;

export const networks: SchemaPart = {
  typeDefs,
  resolvers: {
    Query: {
      networks: listNetworks,
      network: queryResolver('getNetwork'),
      relations,
      ...Object.fromEntries(REASONING_FIELDS.map((name) => [name, queryResolver(name)])),
    },
    Mutation: { putNetwork, deleteNetwork: deleteResolver('deleteNetwork'), addConstraints, retractConstraint },
  },
};
