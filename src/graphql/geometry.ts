// The field `qualify`, and the types for geometry, which the fields for maps use too.
import { GraphQLError, GraphQLScalarType } from 'graphql';
import { Problem } from '../base/problem.ts';
import { type PoolCall, type Resolver, runInPool, type SchemaPart } from './context.ts';

/** The arguments of every field that reads geometry. */
export const SCENE_ARGUMENTS = `snap: Float, idProperty: String, names: String, crs: String, layer: String,
  topic: String, where: [String!], columns: String, frame: String`;

const typeDefs = /* GraphQL */ `
  "A number, which means its shortest decimal; or a string with more digits, or a fraction such as 1/3."
  scalar Decimal
  "Any JSON value."
  scalar JSON

  extend type Query {
    qualify(
      geometry: GeometryInput!, calculus: ID, pairs: String, distance: Float, tolerance: Float,
      angleTolerance: Float, ${SCENE_ARGUMENTS}, timeoutMs: Int
    ): Qualification!
  }

  "One of dipoles, poses, intervals, geojson and text."
  input GeometryInput {
    dipoles: [DipoleInput!]
    poses: [PoseInput!]
    intervals: [IntervalInput!]
    geojson: JSON
    "A file in any format that the REST route reads."
    text: String
    "The format of text, where its content does not tell."
    input: String
  }
  input DipoleInput { id: String, start: [Decimal!]!, end: [Decimal!]! }
  input PoseInput { id: String, x: Decimal!, y: Decimal!, theta: Float, direction: [Decimal!] }
  input IntervalInput { id: String, start: Decimal!, end: Decimal! }

  type Dipole { id: String!, start: [Decimal!]!, end: [Decimal!]! }
  type Warning { code: String!, message: String! }
  type Qualification {
    calculus: ID!, nodes: [String!]!, constraints: [Constraint!]!, dipoles: [Dipole!]!, crs: String!, warnings: [Warning!]!
  }
`;

function parseDecimal(value: unknown): number | string {
  if (typeof value === 'string' || Number.isFinite(value)) return value as number | string;
  throw new GraphQLError('A Decimal is a finite number, or a string such as "1/3".');
}

function geometryBody(form: string, value: unknown): unknown {
  if (typeof value === 'string') return value;
  // `runInPool` drops the nulls from an object, but in GeoJSON they mean something. So that is turned into text here.
  return form === 'geojson' ? JSON.stringify(value) : { [form]: value };
}

/** The body and the `input` option that a GeometryInput stands for. */
export function geometryCall(geometry: unknown, options: Record<string, unknown>): PoolCall {
  const { input, ...forms } = geometry as Record<string, unknown>;
  const given = Object.entries(forms).filter(([, value]) => value !== null);
  if (given.length !== 1)
    throw new Problem('invalid-input', 'A geometry needs exactly one of dipoles, poses, intervals, geojson and text.');
  const [[form, value]] = given;
  return { body: geometryBody(form, value), options: { ...options, input } };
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
