// The shapes that several bodies and replies share, with examples of them. A body's schema only documents it: the
// readers in formats/ do the checking.
import {
  array,
  type Infer,
  integer,
  type JsonSchema,
  number,
  object,
  oneOf,
  type Schema,
  text,
} from './json-schema.ts';

export * from './json-schema.ts';

export const relations = array(text(), 'Names of base relations.');
export const closureStatus = oneOf('closed', 'inconsistent', 'unknown');
export const solveMs = number('Milliseconds in the solver, without reading and writing.');
export const crs = oneOf('planar', 'lonlat');
export const srs = text('The reference system, if the input states one: a code such as `EPSG:27700`, or else its WKT.');

type Coordinate = number | string;

const nodeName: Schema<string | number> = { type: ['string', 'integer'] };
const coordinate: Schema<Coordinate> = {
  type: ['number', 'string'],
  description: 'A string holds what a number cannot: "1/3".',
};
/** A reply has just x and y. The schema sets no maximum, because an input may add a height. */
const position: Schema<[x: Coordinate, y: Coordinate]> = { type: 'array', items: coordinate, minItems: 2 };

const constraint = object({ from: text(), to: text(), relations, 'id?': text() });
const sources = array(text(), 'With `simplify`: the segments that it stands for, in order from its start.');
const dipole = object({ id: text(), start: position, end: position, 'sources?': sources });
const step = object({ from: text(), via: text(), to: text(), left: relations, right: relations, result: relations });
const warning = object({ code: text(), message: text() });

export type ConstraintJson = Infer<typeof constraint>;
export type DipoleJson = Infer<typeof dipole>;
export type WarningJson = Infer<typeof warning>;
export type NetworkJson = Infer<typeof network>;

/** The types of the named schemas that replies are built from. */
interface NamedTypes {
  Constraint: ConstraintJson;
  Dipole: DipoleJson;
  Network: NetworkJson;
  Step: Infer<typeof step>;
  Warning: WarningJson;
}

/** Refers to one of `NAMED_SCHEMAS`, which the OpenAPI document then shows once. */
export function ref<Name extends keyof NamedTypes>(name: Name): Schema<NamedTypes[Name]>;
export function ref(name: 'ConstraintInput' | 'NetworkInput' | 'GeometryInput' | 'Problem'): Schema;
export function ref(name: string): Schema {
  return { $ref: `${name}#` };
}

const constraints: Schema<ConstraintJson[]> = array(ref('Constraint'));

export const warnings = array(ref('Warning'));
export const networkMembers = { calculus: text(), nodes: array(text()), constraints };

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

export const EXAMPLE_DIPOLES: DipoleJson[] = [
  { id: 'a', start: [0, 0], end: [0, 1] },
  { id: 'b', start: [0, 1], end: [1, 1] },
  { id: 'c', start: [1, 1], end: [2, 1] },
];

const network = object(networkMembers, EXAMPLE_NETWORK);

/** The schemas that others refer to by name. */
export const NAMED_SCHEMAS: Record<string, JsonSchema> = {
  Constraint: constraint,
  ConstraintInput: object({
    from: nodeName,
    to: nodeName,
    relations: array(text(), 'Names in any letter case, patterns such as `rr..`, or `*`.'),
    'id?': nodeName,
  }),
  Network: network,
  NetworkInput: object(
    { 'calculus?': text(), 'nodes?': array(nodeName), constraints: array(ref('ConstraintInput')) },
    EXAMPLE_NETWORK,
  ),
  Dipole: dipole,
  GeometryInput: {
    description: 'GeoJSON, or an object with one of `dipoles`, `poses` and `intervals`.',
    examples: [{ dipoles: EXAMPLE_DIPOLES }],
    anyOf: [
      object({
        dipoles: array(
          object({ 'id?': nodeName, start: position, end: position, 'sources?': array(text(), 'Ignored.') }),
        ),
        'srs?': srs,
      }),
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
        'srs?': srs,
      }),
      object({ intervals: array(object({ 'id?': nodeName, start: coordinate, end: coordinate })) }),
      { ...object({ type: text('A GeoJSON type.') }), additionalProperties: true },
    ],
  },
  Step: step,
  Warning: warning,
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
