// The fields that reason about a network that comes with the query.
import { REASONINGS } from '../operations/index.ts';
import { type Resolver, runInPool, type SchemaPart, type ServedName } from './context.ts';

const NETWORK_FIELDS = 'calculus: ID!, nodes: [String!]!, constraints: [Constraint!]!';

const typeDefs = /* GraphQL */ `
  extend type Query {
    "Closure can refute a network but cannot confirm it."
    closure(network: NetworkInput!, maxRelations: Int, nodes: [String!], timeoutMs: Int): Closure!
    scenarios(network: NetworkInput!, limit: Int, countOnly: Boolean, timeoutMs: Int): Scenarios!
    projection(network: NetworkInput!, to: ID, nodes: [String!], timeoutMs: Int): Projection!
    "Why closure refutes the network; or, with from and to, why it leaves that pair as it does."
    explanation(network: NetworkInput!, from: String, to: String, timeoutMs: Int): Explanation!
    "Coordinates that satisfy the network, or a proof that there are none."
    consistency(network: NetworkInput!, seed: Int, timeoutMs: Int): Consistency!
  }

  input NetworkInput { calculus: ID!, nodes: [String!], constraints: [ConstraintInput!]! }
  input ConstraintInput { from: String!, to: String!, relations: [String!]!, id: String }

  type Constraint { from: String!, to: String!, relations: [String!]!, id: String }
  type Network { ${NETWORK_FIELDS} }
  type ClosureStats { pairs: Int!, decided: Int!, solveMs: Float! }
  type SolverStats { solveMs: Float! }
  type Closure { status: String!, stats: ClosureStats!, ${NETWORK_FIELDS} }
  type Scenarios { status: String!, count: Float!, complete: Boolean!, scenarios: [Network!]!, stats: SolverStats! }
  type Projection { status: String, lossless: Boolean!, ${NETWORK_FIELDS} }
  type Step { from: String!, via: String!, to: String!, left: [String!]!, right: [String!]!, result: [String!]! }
  type Explanation { status: String!, derived: Constraint, steps: [Step!]!, ${NETWORK_FIELDS} }
  type Consistency {
    status: String!
    dipoles: [Dipole!]
    provedBy: String
    "With a proof by geometry: true if an independent check confirmed it, false if that ran out of time."
    checked: Boolean
    "Null if there are none. disputed-refutation says why the status is unknown."
    warnings: [Warning!]
    stats: SolverStats!
    ${NETWORK_FIELDS}
  }
`;

function reasoningResolver(operation: ServedName): Resolver {
  return (_, { network, ...options }, context) => runInPool(context, operation, { options, body: network });
}

export const reasoning: SchemaPart = {
  typeDefs,
  resolvers: { Query: Object.fromEntries(REASONINGS.map(({ name }) => [name, reasoningResolver(name)])) },
};
