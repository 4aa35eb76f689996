// GraphQL runs on the main thread, so a query is measured before it runs and its result while it is made.
import {
  type DocumentNode,
  defaultFieldResolver,
  type GraphQLSchema,
  isObjectType,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import { Problem } from '../base/problem.ts';
import type { Settings } from '../base/settings.ts';
import type { GraphqlContext } from './context.ts';

/** A field at the top level may go to the pool. */
const TOP_FIELD_COST = 20;

interface Measure {
  depth: number;
  cost: number;
  /** How many of the fields are at its own top level. */
  width: number;
}

const NOTHING: Measure = { depth: 0, cost: 0, width: 0 };

/** Each fragment is measured once, so that nested spreads cannot make the check itself slow. */
function measureDocument({ definitions }: DocumentNode): Measure {
  const fragments = new Map(
    definitions.flatMap((node) => (node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node]] : [])),
  );
  const measured = new Map<string, Measure>();
  const ofFragment = (name: string): Measure => {
    // A cycle counts as nothing here. Validation refuses it next.
    if (!measured.has(name)) measured.set(name, NOTHING).set(name, ofSelections(fragments.get(name)?.selectionSet));
    return measured.get(name) as Measure;
  };
  const ofSelections = (set: SelectionSetNode | undefined): Measure =>
    sum(
      (set?.selections ?? []).map((node) => {
        if (node.kind === Kind.FRAGMENT_SPREAD) return sum([ofFragment(node.name.value), { ...NOTHING, cost: 1 }]);
        const inner = ofSelections(node.selectionSet);
        return node.kind === Kind.FIELD ? { depth: inner.depth + 1, cost: inner.cost + 1, width: 1 } : inner;
      }),
    );
  const operations = definitions.flatMap((node) =>
    node.kind === Kind.OPERATION_DEFINITION ? ofSelections(node.selectionSet) : [],
  );
  const unused = [...fragments.keys()].filter((name) => !measured.has(name));
  return sum([...operations, ...unused.map(ofFragment)]);
}

function sum(parts: Measure[]): Measure {
  return parts.reduce(
    (a, b) => ({ depth: Math.max(a.depth, b.depth), cost: a.cost + b.cost, width: a.width + b.width }),
    NOTHING,
  );
}

export function checkQuery(document: DocumentNode, { graphqlMaxDepth, graphqlMaxCost }: Settings): void {
  const { depth, cost, width } = measureDocument(document);
  if (depth > graphqlMaxDepth) {
    throw new Problem(
      'too-large',
      `The query is ${depth} fields deep; the limit is ${graphqlMaxDepth} (DIPOLAR_GRAPHQL_MAX_DEPTH). Nest less.`,
    );
  }
  const total = cost + width * (TOP_FIELD_COST - 1);
  if (total > graphqlMaxCost) {
    const rule = `A field costs 1, or ${TOP_FIELD_COST} at the top level`;
    throw new Problem(
      'too-large',
      `The query costs ${total}; the limit is ${graphqlMaxCost} (DIPOLAR_GRAPHQL_MAX_COST). ${rule}. Split it.`,
    );
  }
}

function bytesOf(value: unknown): number {
  if (typeof value === 'string') return value.length + 3;
  return Array.isArray(value) ? value.reduce((bytes: number, item) => bytes + bytesOf(item), 2) : 2;
}

export function isOverfull({ resultBytes, service }: GraphqlContext): boolean {
  return resultBytes > service.settings.graphqlMaxResultBytes;
}

/** Counts what each field gives. Past the limit every list is empty, which ends the work; the route then refuses. */
export function meterResults(schema: GraphQLSchema): void {
  const ownTypes = Object.values(schema.getTypeMap()).filter((type) => !type.name.startsWith('__'));
  for (const field of ownTypes.filter(isObjectType).flatMap((type) => Object.values(type.getFields()))) {
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = (parent, args, context: GraphqlContext, info) => {
      const value = resolve(parent, args, context, info);
      context.resultBytes += String(info.path.key).length + 3 + bytesOf(value);
      return isOverfull(context) && Array.isArray(value) ? [] : value;
    };
  }
}
