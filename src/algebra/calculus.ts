// A calculus as the data that reasoning needs (section 2.3): its base relations, their converses and their
// composition. Where the laws hold, the sets of these relations form what the paper calls a non-associative algebra.
import { createHash } from 'node:crypto';
import type { CompositionTable } from './composition-table.ts';
import { members, type RelationSet, setOf, singleton } from './relation-set.ts';

/** The most base relations that the solver's widest kernel holds. */
export const MAX_RELATIONS = 512;

export interface CalculusData {
  readonly id: string;
  /** The names of the base relations. Everywhere else a base relation is its index in this list. */
  readonly names: readonly string[];
  /** The relation that every object has to itself, or null if the calculus lacks one. */
  readonly identity: number | null;
  readonly converseOf: readonly number[];
  readonly table: CompositionTable;
  /** Signs that stand for base relations, as `<` does for Allen's `b`. */
  readonly symbols?: Readonly<Record<string, string>>;
  /**
   * A positive number for each base relation, which is larger the less the relation constrains, as in GQR's files.
   * A search tries heavy relations first, so weights change no verdict. By default they are read off the table.
   */
  readonly weights?: readonly number[];
  /**
   * The sets that a search splits a constraint into before it comes down to base relations. The best choice is a
   * tractable class, on which closure decides consistency (section 2.4). A poor one costs time and changes no verdict.
   */
  readonly splitSet?: readonly RelationSet[];
  /** The hash of the canonical text, where it is known already. */
  readonly hash?: string;
}

function hashOfLines(lines: Iterable<string>): string {
  const hash = createHash('sha256');
  for (const line of lines) hash.update(line);
  return `sha256:${hash.digest('hex')}`;
}

export function hashOfText(text: string): string {
  return hashOfLines([text]);
}

/** The solver trusts the data, and would give wrong verdicts on data that does not fit together. */
function checkData({ id, names, identity, converseOf, table }: CalculusData): void {
  if (names.length === 0) throw new Error(`${id} has no base relation`);
  const isRelation = (index: number): boolean => index in names;
  if (table.size !== names.length) throw new Error(`${id} has ${names.length} names, and a table for ${table.size}`);
  if (converseOf.length !== names.length || !converseOf.every(isRelation)) {
    throw new Error(`${id} needs one of its base relations as the converse of each`);
  }
  // A pair is held in both directions, and each must give the other back.
  const oneWay = names.find((_, r) => converseOf[converseOf[r]] !== r);
  if (oneWay !== undefined) throw new Error(`In ${id}, the converse of the converse of ${oneWay} is another relation`);
  if (identity !== null && !isRelation(identity))
    throw new Error(`The identity of ${id} is none of its base relations`);
  // Users may type a name in any letter case.
  if (new Set(names.map((name) => name.toLowerCase())).size < names.length) {
    throw new Error(`${id} has two base relations whose names differ at most in letter case`);
  }
}

function checkHeuristics({ id, names, weights, splitSet = [] }: CalculusData): void {
  const isWeight = (weight: number): boolean => Number.isFinite(weight) && weight > 0;
  if (weights && (weights.length !== names.length || !weights.every(isWeight))) {
    throw new Error(`${id} needs a positive weight for each of its base relations`);
  }
  if (splitSet.some((set) => set >> BigInt(names.length) !== 0n)) {
    throw new Error(`The split set of ${id} has a relation that is none of its base relations`);
  }
}

/** For each base relation, one more than the number of relations in all the compositions that it takes part in. */
function weightsFrom(table: CompositionTable): number[] {
  const weights = new Array<number>(table.size).fill(1);
  for (let r = 0; r < table.size; r++) {
    for (let s = 0; s < table.size; s++) {
      const count = table.count(r, s);
      weights[r] += count;
      weights[s] += count;
    }
  }
  return weights;
}

export class Calculus implements CalculusData {
  readonly id: string;
  readonly names: readonly string[];
  readonly identity: number | null;
  readonly converseOf: readonly number[];
  readonly table: CompositionTable;
  readonly symbols: Readonly<Record<string, string>>;
  readonly size: number;
  readonly universal: RelationSet;
  private readonly givenSplitSet: readonly RelationSet[];
  private knownWeights?: readonly number[];
  private cells?: (RelationSet | undefined)[];
  private digest?: string;

  constructor(data: CalculusData) {
    checkData(data);
    checkHeuristics(data);
    const { id, names, identity, converseOf, table, symbols = {} } = data;
    this.id = id;
    this.names = names;
    this.identity = identity;
    this.converseOf = converseOf;
    this.table = table;
    this.symbols = symbols;
    this.size = names.length;
    this.universal = singleton(this.size) - 1n;
    this.knownWeights = data.weights;
    this.digest = data.hash;
    this.givenSplitSet = data.splitSet ?? [];
  }

  get weights(): readonly number[] {
    this.knownWeights ??= weightsFrom(this.table);
    return this.knownWeights;
  }

  get splitSet(): readonly RelationSet[] {
    return this.givenSplitSet;
  }

  /** The composition of two base relations. */
  cell(left: number, right: number): RelationSet {
    // A wide table has a quarter of a million cells, so each becomes a bigint only when it is asked for.
    this.cells ??= new Array(this.size * this.size);
    const index = left * this.size + right;
    this.cells[index] ??= this.table.cell(left, right);
    return this.cells[index];
  }

  compose(left: RelationSet, right: RelationSet): RelationSet {
    const rights = members(right);
    let result = 0n;
    for (const r of members(left)) {
      for (const s of rights) result |= this.cell(r, s);
      if (result === this.universal) break;
    }
    return result;
  }

  converse(set: RelationSet): RelationSet {
    return setOf(members(set).map((relation) => this.converseOf[relation]));
  }

  namesOf(set: RelationSet): string[] {
    return members(set).map((relation) => this.names[relation]);
  }

  /**
   * Users may write the names of a coarser calculus that this one refines, such as `rrll` for `rrll+`, `rrll-` and
   * `rrllP`. This lists such a name once for each base relation that it stands for.
   */
  coarserNames(): [name: string, relation: number][] {
    return [];
  }

  /** The ids of the related calculi that have a relation of this name, in any letter case. Error messages name them. */
  relativesWith(_name: string): string[] {
    return [];
  }

  /** A line for each converse and for each cell of the table. Its digest identifies the calculus. */
  canonicalText(): string {
    return [...this.canonicalLines()].join('');
  }

  private *canonicalLines(): Generator<string> {
    const { names, converseOf, table } = this;
    for (const [r, name] of names.entries()) yield `converse ${name} = ${names[converseOf[r]]}\n`;
    for (const [r, left] of names.entries()) {
      for (const [s, right] of names.entries()) {
        yield `${['compose', left, right, '=', ...table.members(r, s).map((t) => names[t])].join(' ')}\n`;
      }
    }
  }

  /** The text of a wide table can take a gigabyte, so it is hashed line by line. */
  get hash(): string {
    this.digest ??= hashOfLines(this.canonicalLines());
    return this.digest;
  }
}
