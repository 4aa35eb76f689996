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

/** A field at the top level costs more than the others, because it may run an operation in the pool. */
const TOP_FIELD_COST = 20;

/** The size of a selection of fields. */
interface Measure {
  depth: number;
  cost: number;
  /** How many of the fields are at the top level of the selection. */
  topFields: number;
}

const NOTHING: Measure = { depth: 0, cost: 0, topFields: 0 };

/** Each fragment is measured once, so that nested spreads cannot make the check itself slow. */
function measureDocument({ definitions }: DocumentNode): Measure {
  const fragments = new Map(
    definitions.flatMap((node) => (node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node]] : [])),
  );
  const measured = new Map<string, Measure>();
  const ofFragment = (name: string): Measure => {
    // While a fragment is being measured it counts as nothing, which ends a cycle. Validation then refuses that.
    if (!measured.has(name)) {
      measured.set(name, NOTHING);
      measured.set(name, ofSelections(fragments.get(name)?.selectionSet));
    }
    return measured.get(name) as Measure;
  };
  const ofSelections = (set: SelectionSetNode | undefined): Measure =>
    combine(
      (set?.selections ?? []).map((node) => {
        if (node.kind === Kind.FRAGMENT_SPREAD) return combine([ofFragment(node.name.value), { ...NOTHING, cost: 1 }]);
        const inner = ofSelections(node.selectionSet);
        return node.kind === Kind.FIELD ? { depth: inner.depth + 1, cost: inner.cost + 1, topFields: 1 } : inner;
      }),
    );
  const operations = definitions.flatMap((node) =>
    node.kind === Kind.OPERATION_DEFINITION ? ofSelections(node.selectionSet) : [],
  );
  const unused = [...fragments.keys()].filter((name) => !measured.has(name));
  return combine([...operations, ...unused.map(ofFragment)]);
}

/** The measure of selections that stand side by side. */
function combine(parts: Measure[]): Measure {
  return parts.reduce(
    (a, b) => ({ depth: Math.max(a.depth, b.depth), cost: a.cost + b.cost, topFields: a.topFields + b.topFields }),
    NOTHING,
  );
}

export function checkQuery(document: DocumentNode, { graphqlMaxDepth, graphqlMaxCost }: Settings): void {
  const { depth, cost, topFields } = measureDocument(document);
  if (depth > graphqlMaxDepth) {
    throw new Problem(
      'too-large',
      `The query is ${depth} fields deep; the limit is ${graphqlMaxDepth} (DIPOLAR_GRAPHQL_MAX_DEPTH). Nest less.`,
    );
  }
  // `cost` has already counted 1 for each field at the top level.
  const total = cost + topFields * (TOP_FIELD_COST - 1);
  if (total > graphqlMaxCost) {
    const rule = `A field costs 1, or ${TOP_FIELD_COST} at the top level`;
    throw new Problem(
      'too-large',
      `The query costs ${total}; the limit is ${graphqlMaxCost} (DIPOLAR_GRAPHQL_MAX_COST). ${rule}. Split it.`,
    );
  }
}

/** Two quotes, and a comma or a colon. */
const STRING_PUNCTUATION = 3;
/** The brackets of a list or an object. A number or a boolean is counted as the same. */
const MIN_VALUE_BYTES = 2;

/** Estimates the length of a value as JSON. An object's fields are left out, as each is counted when it is resolved. */
function bytesOf(value: unknown): number {
  if (typeof value === 'string') return value.length + STRING_PUNCTUATION;
  if (!Array.isArray(value)) return MIN_VALUE_BYTES;
  return value.reduce((bytes: number, item) => bytes + bytesOf(item), MIN_VALUE_BYTES);
}

export function isResultTooLarge({ resultBytes, service }: GraphqlContext): boolean {
  return resultBytes > service.settings.graphqlMaxResultBytes;
}

/**
 * Wraps every resolver so that it counts the bytes that it gives. Past the limit every list comes back empty, which
 * soon ends the work. The engine then replaces the result by an error.
 */
export function meterResults(schema: GraphQLSchema): void {
  const ownTypes = Object.values(schema.getTypeMap()).filter((type) => !type.name.startsWith('__'));
  for (const field of ownTypes.filter(isObjectType).flatMap((type) => Object.values(type.getFields()))) {
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = (parent, args, context: GraphqlContext, info) => {
      const value = resolve(parent, args, context, info);
      context.resultBytes += bytesOf(String(info.path.key)) + bytesOf(value);
      return isResultTooLarge(context) && Array.isArray(value) ? [] : value;
    };
  }
}
