// The field `qualify`, and the types for geometry, which the fields for maps use too.
import { GraphQLError, GraphQLScalarType } from 'graphql';
import { Problem } from '../base/problem.ts';
import { type PoolCall, type Resolver, runInPool, type SchemaPart } from './context.ts';

/** The arguments of every field that reads geometry. */
export const READING_ARGUMENTS = `idProperty: String, names: String, crs: String, layer: String, topic: String,
  where: [String!], columns: String, frame: String`;
export const SCENE_ARGUMENTS = `snap: Float, unit: String, ${READING_ARGUMENTS}`;

const typeDefs = /* GraphQL */ `
  "A number, which means its shortest decimal; or a string with more digits, or a fraction such as 1/3."
  scalar Decimal
  "Any JSON value."
  scalar JSON

  extend type Query {
    qualify(
      geometry: GeometryInput!, calculus: ID, pairs: String, distance: Float, tolerance: Float,
      angleTolerance: Float, ${SCENE_ARGUMENTS}, simplify: Float, timeoutMs: Int
    ): Qualification!
  }

  "One of dipoles, poses, intervals, geojson, text and base64."
  input GeometryInput {
    dipoles: [DipoleInput!]
    poses: [PoseInput!]
    intervals: [IntervalInput!]
    geojson: JSON
    "A file in any format that the REST route reads."
    text: String
    "The bytes of such a file, in base64. This is for the binary formats."
    base64: String
    "The format of text or base64, where its content does not tell."
    input: String
    "The reference system of dipoles, poses or intervals, such as EPSG:27700."
    srs: String
  }
  input DipoleInput {
    id: String, start: [Decimal!]!, end: [Decimal!]!
    "Ignored, so that a simplified reply can be sent again."
    sources: [String!]
  }
  input PoseInput { id: String, x: Decimal!, y: Decimal!, theta: Float, direction: [Decimal!] }
  input IntervalInput { id: String, start: Decimal!, end: Decimal! }

  type Dipole {
    id: String!, start: [Decimal!]!, end: [Decimal!]!
    "With simplify: the segments that it stands for, in order from its start."
    sources: [String!]
  }
  type Warning { code: String!, message: String! }
  type Qualification {
    calculus: ID!, nodes: [String!]!, constraints: [Constraint!]!, dipoles: [Dipole!]!, crs: String!, srs: String,
    warnings: [Warning!]!
  }
`;

function parseDecimal(value: unknown): number | string {
  if (typeof value === 'string' || Number.isFinite(value)) return value as number | string;
  throw new GraphQLError('A Decimal is a finite number, or a string such as "1/3".');
}

/** Node's decoder passes over what is not base64, which would turn a damaged text into a damaged file. */
function decodeBase64(text: string): Uint8Array {
  const digits = text.replace(/\s/g, '').replace(/={1,2}$/, '');
  if (/[^\w+/-]/.test(digits) || digits.length % 4 === 1) {
    throw new Problem(
      'invalid-input',
      "base64 is not valid base64. Send the file's bytes so encoded, with no data: prefix.",
    );
  }
  // A small Buffer shares its memory with others, and the pool moves a body's memory to the worker.
  return new Uint8Array(Buffer.from(digits, 'base64'));
}

function geometryBody(form: string, value: unknown, srs: unknown): unknown {
  if (typeof srs === 'string' && ['geojson', 'text', 'base64'].includes(form)) {
    throw new Problem(
      'invalid-input',
      `srs goes with dipoles, poses or intervals. With ${form}, the file states its own.`,
    );
  }
  if (form === 'base64') return decodeBase64(value as string);
  if (typeof value === 'string') return value;
  // `runInPool` drops the nulls from an object, but in GeoJSON they mean something. So that is turned into text here.
  return form === 'geojson' ? JSON.stringify(value) : { [form]: value, srs };
}

/** The body and the `input` option that a GeometryInput stands for. */
export function geometryCall(geometry: unknown, options: Record<string, unknown>): PoolCall {
  const { input, srs, ...forms } = geometry as Record<string, unknown>;
  const given = Object.entries(forms).filter(([, value]) => value !== null);
  if (given.length !== 1)
    throw new Problem(
      'invalid-input',
      'A geometry needs exactly one of dipoles, poses, intervals, geojson, text and base64.',
    );
  const [[form, value]] = given;
  return { body: geometryBody(form, value, srs), options: { ...options, input } };
}

const qualify: Resolver = (_, { geometry, ...options }, context) =>
  runInPool(context, 'qualify', geometryCall(geometry, options));

export const geometry: SchemaPart = {
  typeDefs,
  resolvers: {
    Decimal: new GraphQLScalarType({ name: 'Decimal', parseValue: parseDecimal }),
    JSON: new GraphQLScalarType({ name: 'JSON' }),
    Query: { qualify },
  },
};
