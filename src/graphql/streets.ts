// The fields that estimate where a track or a sketch lies on a stored map.
import { type Resolver, runInPool, type SchemaPart } from './context.ts';
import { geometryCall, READING_ARGUMENTS } from './geometry.ts';
import { storedCall } from './stored-resolvers.ts';

const ARGUMENTS = `limit: Int, bbox: [Float!], ${READING_ARGUMENTS}, timeoutMs: Int`;
const FIELDS = `
    "located, ambiguous, none or unknown."
    status: String!
    "Always true: the candidates are likely places, and nothing is proved."
    estimate: Boolean!
    crs: String!, srs: String, warnings: [Warning!]`;

const typeDefs = /* GraphQL */ `
  extend type Query {
    "An estimate of where on the map a track ended. The track is poses or one line, in metres."
    locations(name: String!, track: GeometryInput!, scale: String, heading: String, ${ARGUMENTS}): Locations!
    "An estimate of which streets of the map a sketch shows. An anchor is line=object."
    alignments(name: String!, sketch: GeometryInput!, anchor: [String!], ${ARGUMENTS}): Alignments!
  }

  type Locations { ${FIELDS}, stats: LocationStats!, locations: [Location!]! }
  type LocationStats { solveMs: Float!, points: Int!, length: Float! }
  type Location { confidence: Float!, position: [Float!]!, theta: Float!, route: [String!]!, path: [[Float!]!]! }

  type Alignments { ${FIELDS}, stats: AlignmentStats!, alignments: [Alignment!]! }
  type AlignmentStats { solveMs: Float!, lines: Int! }
  type Alignment {
    confidence: Float!
    "An object from each matched line of the sketch to its ids and its path."
    streets: JSON!
    unmatched: [String!]!
    differences: [Difference!]!
  }
  type Difference { from: String!, to: String!, drawn: String!, mapped: String! }
`;

/** `argument` is the one that holds the geometry. */
function estimateResolver(operation: 'locations' | 'alignments', argument: string): Resolver {
  return (_, { [argument]: geometry, ...args }, context) => {
    const call = storedCall(args);
    return runInPool(context, operation, { ...call, ...geometryCall(geometry, call.options ?? {}) });
  };
}

export const streets: SchemaPart = {
  typeDefs,
  resolvers: {
    Query: { locations: estimateResolver('locations', 'track'), alignments: estimateResolver('alignments', 'sketch') },
  },
};
