// A calculus as the data that reasoning needs (section 2.3): its base relations, their converses and their
// composition. Where the laws hold, the sets of these relations form what the paper calls a non-associative algebra.
import { createHash } from 'node:crypto';
import type { CompositionTable } from './composition-table.ts';
import { members, type RelationSet, setOf, singleton } from './relation-set.ts';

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
}

export function hashOfText(text: string): string {
  return `sha256:${createHash('sha256').update(text).digest('hex')}`;
}

/** The solver trusts the data, and would give wrong verdicts on data that does not fit together. */
function checkData({ id, names, identity, converseOf, table }: CalculusData): void {
  const isRelation = (index: number): boolean => index in names;
  if (table.size !== names.length) throw new Error(`${id} has ${names.length} names, and a table for ${table.size}`);
  if (converseOf.length !== names.length || !converseOf.every(isRelation)) {
    throw new Error(`${id} needs one of its base relations as the converse of each`);
  }
  if (identity !== null && !isRelation(identity))
    throw new Error(`The identity of ${id} is none of its base relations`);
  // Users may type a name in any letter case.
  if (new Set(names.map((name) => name.toLowerCase())).size < names.length) {
    throw new Error(`${id} has two base relations whose names differ at most in letter case`);
  }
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
  private cells?: RelationSet[];
  private digest?: string;

  constructor(data: CalculusData) {
    checkData(data);
    const { id, names, identity, converseOf, table, symbols = {} } = data;
    this.id = id;
    this.names = names;
    this.identity = identity;
    this.converseOf = converseOf;
    this.table = table;
    this.symbols = symbols;
    this.size = names.length;
    this.universal = singleton(this.size) - 1n;
  }

  /** The composition of two base relations. */
  cell(left: number, right: number): RelationSet {
    this.cells ??= this.names.flatMap((_, r) => this.names.map((_, s) => this.table.cell(r, s)));
    return this.cells[left * this.size + right];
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

  /**
   * For every set, as a number, its largest subset in a tractable class: one on which closure decides consistency
   * (section 2.4). It only steers the search. Null if no such class is known.
   */
  tractableSubsets(): Uint16Array | null {
    return null;
  }

  /** A line for each converse and for each cell of the table. Its digest identifies the calculus. */
  canonicalText(): string {
    const { names, converseOf, table } = this;
    const lines = names.map((name, r) => `converse ${name} = ${names[converseOf[r]]}\n`);
    for (const [r, left] of names.entries()) {
      for (const [s, right] of names.entries()) {
        let line = `compose ${left} ${right} =`;
        for (const t of table.members(r, s)) line += ` ${names[t]}`;
        lines.push(`${line}\n`);
      }
    }
    return lines.join('');
  }

  get hash(): string {
    this.digest ??= hashOfText(this.canonicalText());
    return this.digest;
  }
}
