// The fields for the calculi and their tables. They resolve on the main thread, straight from the catalog, so that a
// query can walk from a relation to its converse or through the composition table and pay only for what it selects.
import { parseRelation, parseRelations } from '../algebra/parse-relations.ts';
import { members } from '../algebra/relation-set.ts';
import { Problem, quote } from '../base/problem.ts';
import { type CalculusSummary, type ListedCalculus, summaryOf } from '../calculi/listed-calculus.ts';
import { dipolesJson } from '../formats/json/write.ts';
import { exampleDipoles } from '../operations/tables/examples.ts';
import { calculusProperties, isWide } from '../operations/tables/lookups.ts';
import { type GraphqlContext, type Resolver, runInPool, type SchemaPart } from './context.ts';

const DEFAULT_PAGE_SIZE = 100;

const typeDefs = /* GraphQL */ `
  type Query {
    calculi: [Calculus!]!
    "By its id or an alias."
    calculus(id: ID!): Calculus
  }

  extend type Mutation {
    "Stores a binary calculus of your own. Give one of table (JSON), text (the content of a file) and base64 (its bytes)."
    putCalculus(id: ID!, table: JSON, text: String, base64: String): Calculus!
    deleteCalculus(id: ID!): Boolean!
  }

  type Calculus {
    id: ID!
    name: String!
    aliases: [String!]!
    size: Int!
    hash: String!
    identity: String
    relations: [Relation!]!
    converse(relations: [String!]!): [String!]!
    composition(left: [String!]!, right: [String!]!): [String!]!
    "Names, patterns, and calls of compose, converse, complement, union, intersection and minus."
    expression(expression: String!): [String!]!
    "The cells of the composition table, ${DEFAULT_PAGE_SIZE} at a time unless first says otherwise."
    entries(left: [String!], right: [String!], containing: String, first: Int, after: String): EntryConnection!
    properties: Properties!
    "A and B with A r B; or, with s and t, A, B and C with A r B, B s C and A t C. Null where t is not in r;s."
    example(r: String!, s: String, t: String): Example
  }

  type Relation { name: String!, description: String!, converse: Relation! }
  type Entry { left: Relation!, right: Relation!, result: [Relation!]! }
  type EntryEdge { cursor: String!, node: Entry! }
  type EntryConnection { totalCount: Int!, edges: [EntryEdge!]!, nodes: [Entry!]!, pageInfo: PageInfo! }
  type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
  type Properties { laws: [Law!]!, nonAssociativeTriples: Int!, composition: String }
  type Law { name: String!, holds: Boolean!, counterexample: [String!] }
  type Example { dipoles: [Dipole!]! }
`;

interface Relation {
  calculus: ListedCalculus;
  index: number;
}

/** An entry of the composition table. `cell` numbers the entries row by row: left · size + right. */
interface Entry {
  calculus: ListedCalculus;
  cell: number;
}

interface EntryFilter {
  left?: string[] | null;
  right?: string[] | null;
  containing?: string | null;
  first?: number | null;
  after?: string | null;
}

const operandsOf = ({ calculus, cell }: Entry): [left: number, right: number] => [
  Math.floor(cell / calculus.size),
  cell % calculus.size,
];
const cursorOf = ({ calculus, cell }: Entry): string => Buffer.from(`${calculus.id}:${cell}`).toString('base64url');

function cellOfCursor(calculus: ListedCalculus, cursor: string): number {
  const cell = Number(Buffer.from(cursor, 'base64url').toString().split(':')[1]);
  if (Number.isInteger(cell) && cursorOf({ calculus, cell }) === cursor) return cell;
  throw new Problem(
    'invalid-input',
    `${quote(cursor)} is no cursor of ${calculus.id}. Use an endCursor as it was given.`,
  );
}

/** One page of the entries that pass the filter, as a connection by Relay's convention. */
function entries(calculus: ListedCalculus, { left, right, containing, first, after }: EntryFilter): object {
  const count = first ?? DEFAULT_PAGE_SIZE;
  if (count < 0) throw new Problem('invalid-input', `first must be 0 or more, not ${count}.`);
  const [lefts, rights] = [left, right].map((names) => members(parseRelations(calculus, names ?? ['*'])));
  const wanted = parseRelation(calculus, containing ?? '*');
  const cells = calculus.table.cellsMeeting(wanted, lefts, rights);
  const lastSeen = typeof after === 'string' ? cellOfCursor(calculus, after) : -1;
  const next = cells.findIndex((cell) => cell > lastSeen);
  const rest = cells.subarray(next < 0 ? cells.length : next);
  const nodes = Array.from(rest.subarray(0, count), (cell) => ({ calculus, cell }));
  // GraphQL calls a member that is a function, so a cursor is encoded only if the query selects it.
  const edges = nodes.map((node) => ({ node, cursor: () => cursorOf(node) }));
  const pageInfo = {
    hasNextPage: rest.length > count,
    hasPreviousPage: rest.length < cells.length,
    startCursor: edges[0]?.cursor(),
    endCursor: edges.at(-1)?.cursor(),
  };
  return { totalCount: cells.length, nodes, edges, pageInfo };
}

function example(calculus: ListedCalculus, { r, s, t }: Record<string, string | null | undefined>): object | null {
  const names = [r, s, t].filter((name) => typeof name === 'string');
  if (names.length === 2) throw new Problem('invalid-input', 'Give both s and t, or neither.');
  const dipoles = exampleDipoles(calculus, names);
  return dipoles && { dipoles: dipolesJson(dipoles).toJSON() };
}

type Field<Args> = (calculus: ListedCalculus, args: Args, context: GraphqlContext) => unknown;

/** A calculus is listed by its summary, and its table is loaded only for the fields that need it. */
function withTable<Args>(field: Field<Args>): Resolver<CalculusSummary, Args> {
  return async ({ id }, args, context) => {
    const { service } = context;
    return field(await service.whenUnlocked(() => service.catalog.get(id)), args, context);
  };
}

/** A zip archive comes in base 64. */
function calculusBody({ table, text, base64 }: Record<string, unknown>): unknown {
  const given = [table, text, typeof base64 === 'string' ? Buffer.from(base64, 'base64') : undefined].filter(
    (form) => form,
  );
  if (given.length === 1) return given[0];
  throw new Problem('invalid-input', 'putCalculus needs exactly one of table, text and base64.');
}

export const tables: SchemaPart = {
  typeDefs,
  resolvers: {
    Query: {
      calculi: (_: unknown, _args: unknown, { service }: GraphqlContext) =>
        service.whenUnlocked(() => service.catalog.list()),
      calculus: (_: unknown, { id }: { id: string }, { service }: GraphqlContext) =>
        service.whenUnlocked(() => summaryOf(service.catalog.get(id))),
    },
    Mutation: {
      putCalculus: (_: unknown, { id, ...forms }: { id: string }, context: GraphqlContext) =>
        runInPool(context, 'putCalculus', { params: { id }, body: calculusBody(forms) }),
      deleteCalculus: (_: unknown, { id }: { id: string }, context: GraphqlContext) =>
        runInPool(context, 'deleteCalculus', { params: { id } }).then(() => true),
    },
    Calculus: {
      identity: withTable(({ names, identity }) => (identity === null ? null : names[identity])),
      relations: withTable((calculus) => calculus.names.map((_, index) => ({ calculus, index }))),
      converse: withTable((calculus, { relations }: { relations: string[] }) =>
        calculus.namesOf(calculus.converse(parseRelations(calculus, relations))),
      ),
      composition: withTable((calculus, { left, right }: { left: string[]; right: string[] }) =>
        calculus.namesOf(calculus.compose(parseRelations(calculus, left), parseRelations(calculus, right))),
      ),
      expression: async ({ id }: CalculusSummary, body: unknown, context: GraphqlContext) =>
        (await runInPool(context, 'expression', { params: { id }, body })).relations,
      entries: withTable(entries),
      properties: withTable((calculus, _, context) =>
        isWide(calculus)
          ? runInPool(context, 'properties', { params: { id: calculus.id } })
          : calculusProperties(calculus),
      ),
      example: withTable(example),
    },
    Relation: {
      name: ({ calculus, index }: Relation) => calculus.names[index],
      description: ({ calculus, index }: Relation) => calculus.describe(index),
      converse: ({ calculus, index }: Relation) => ({ calculus, index: calculus.converseOf[index] }),
    },
    Entry: {
      left: (entry: Entry) => ({ calculus: entry.calculus, index: operandsOf(entry)[0] }),
      right: (entry: Entry) => ({ calculus: entry.calculus, index: operandsOf(entry)[1] }),
      result: (entry: Entry) =>
        members(entry.calculus.cell(...operandsOf(entry))).map((index) => ({ calculus: entry.calculus, index })),
    },
  },
};
