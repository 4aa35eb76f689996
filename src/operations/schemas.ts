// The JSON shapes of bodies and replies, for the OpenAPI document. The readers in formats/ do the checking.
import type { JsonSchema } from './option.ts';

export const text = (description?: string): JsonSchema => ({ type: 'string', description });
export const integer = (description?: string): JsonSchema => ({ type: 'integer', description });
export const number = (description?: string): JsonSchema => ({ type: 'number', description });
export const boolean = (description?: string): JsonSchema => ({ type: 'boolean', description });
export const oneOf = (...values: string[]): JsonSchema => ({ type: 'string', enum: values });
export const array = (items: JsonSchema, description?: string): JsonSchema => ({ type: 'array', items, description });
export const nullable = (schema: JsonSchema): JsonSchema => ({ anyOf: [schema, { type: 'null' }] });
export const dictionary = (values: JsonSchema): JsonSchema => ({ type: 'object', additionalProperties: values });
export const ref = (name: string): JsonSchema => ({ $ref: `${name}#` });

/** A name that ends in `?` is optional. */
export function object(members: Record<string, JsonSchema>, example?: unknown): JsonSchema {
  const entries = Object.entries(members);
  return {
    type: 'object',
    required: entries.map(([name]) => name).filter((name) => !name.endsWith('?')),
    properties: Object.fromEntries(entries.map(([name, schema]) => [name.replace(/\?$/, ''), schema])),
    ...(example === undefined ? {} : { examples: [example] }),
  };
}

export const relations = array(text(), 'Names of base relations.');
export const closureStatus = oneOf('closed', 'inconsistent', 'unknown');
export const solveMs = number('Milliseconds in the solver, without reading and writing.');
export const warnings = array(ref('Warning'));
export const networkMembers = { calculus: text(), nodes: array(text()), constraints: array(ref('Constraint')) };

const nodeName = { type: ['string', 'integer'] };
const coordinate = { type: ['number', 'string'], description: 'A string holds what a number cannot: "1/3".' };
const position = { ...array(coordinate), minItems: 2 };

export const EXAMPLE_NETWORK = {
  calculus: 'dra-fp',
  nodes: ['a', 'b', 'c'],
  constraints: [
    { from: 'a', to: 'b', relations: ['errs'] },
    { from: 'b', to: 'c', relations: ['efbs'] },
  ],
};

export const EXAMPLE_CLOSED = {
  ...EXAMPLE_NETWORK,
  constraints: EXAMPLE_NETWORK.constraints.toSpliced(1, 0, { from: 'a', to: 'c', relations: ['rrrb'] }),
};

export const EXAMPLE_DIPOLES = [
  { id: 'a', start: [0, 0], end: [0, 1] },
  { id: 'b', start: [0, 1], end: [1, 1] },
  { id: 'c', start: [1, 1], end: [2, 1] },
];

/** The schemas that others refer to by name. */
export const NAMED_SCHEMAS: Record<string, JsonSchema> = {
  Constraint: object({ from: text(), to: text(), relations, 'id?': text() }),
  ConstraintInput: object({
    from: nodeName,
    to: nodeName,
    relations: array(text(), 'Names in any letter case, patterns such as `rr..`, or `*`.'),
    'id?': nodeName,
  }),
  Network: object(networkMembers, EXAMPLE_NETWORK),
  NetworkInput: object(
    { 'calculus?': text(), 'nodes?': array(nodeName), constraints: array(ref('ConstraintInput')) },
    EXAMPLE_NETWORK,
  ),
  Dipole: object({ id: text(), start: position, end: position }),
  GeometryInput: {
    description: 'GeoJSON, or an object with one of `dipoles`, `poses` and `intervals`.',
    examples: [{ dipoles: EXAMPLE_DIPOLES }],
    anyOf: [
      object({ dipoles: array(object({ 'id?': nodeName, start: position, end: position })) }),
      object({
        poses: array(
          object({
            'id?': nodeName,
            x: coordinate,
            y: coordinate,
            'theta?': number('Radians, counter-clockwise from +x.'),
            'direction?': position,
          }),
        ),
      }),
      object({ intervals: array(object({ 'id?': nodeName, start: coordinate, end: coordinate })) }),
      { ...object({ type: text('A GeoJSON type.') }), additionalProperties: true },
    ],
  },
  Step: object({ from: text(), via: text(), to: text(), left: relations, right: relations, result: relations }),
  Warning: object({ code: text(), message: text() }),
  Problem: object(
    {
      type: text(),
      title: text(),
      status: integer(),
      code: text('Stable. The list of codes may grow.'),
      detail: text('The cause and the cure.'),
      'errors?': array(object({ 'pointer?': text(), 'line?': integer(), message: text() })),
      'conflict?': { type: 'object', description: "With `contradiction`: shaped as an explanation's reply." },
    },
    { type: 'about:blank', title: 'Not Found', status: 404, code: 'not-found', detail: 'There is no route GET /v2.' },
  ),
};
