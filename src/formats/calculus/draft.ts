// Every reader of a calculus fills a CalculusDraft, so that all formats refuse the same faults in the same words. The
// solver trusts its tables, so whatever is missing or ambiguous is refused, and never guessed.
import { MAX_RELATIONS } from '../../algebra/calculus.ts';
import { CompositionTable } from '../../algebra/composition-table.ts';
import { findIdentity } from '../../algebra/laws.ts';
import { type RelationSet, setOf } from '../../algebra/relation-set.ts';
import { nearestNames } from '../../base/nearest.ts';
import { formatCount, Problem, quote } from '../../base/problem.ts';
import type { UserCalculusData } from '../../calculi/user-calculus.ts';

const MAX_NAME_LENGTH = 64;
/** These would end a name, or change its meaning, in a list, an expression or a file. */
const RESERVED = /^[*#]|[\s\p{C}()[\]{},;:"\\−]/u;
const MAX_SPLIT_SETS = 65_536;
const MAX_TEXT_LENGTH = 300;
const NAMES_SUGGESTED = 4;

const invalid = (cause: string): Problem => new Problem('invalid-input', cause);

export function checkRelationCount(count: number): void {
  if (count === 0) throw invalid('the calculus has no base relation.');
  if (count <= MAX_RELATIONS) return;
  const cause = `the calculus has ${formatCount(count)} base relations, and at most ${MAX_RELATIONS} are possible`;
  throw new Problem('too-large', `${cause}. Use a coarser one.`);
}

function checkName(name: string): void {
  if (name !== '' && name.length <= MAX_NAME_LENGTH && !RESERVED.test(name)) return;
  const rule = `A name has 1 to ${MAX_NAME_LENGTH} characters, none of them a blank, a bracket or one of , ; : " \\`;
  throw invalid(`${quote(name)} cannot name a relation. ${rule}, and does not begin with * or #.`);
}

export class CalculusDraft {
  /** In byte order, so that the hash does not depend on the order in the file. */
  readonly names: readonly string[];
  title?: string;
  symbols?: Record<string, string>;
  private readonly indexOf = new Map<string, number>();
  private readonly table: CompositionTable;
  private readonly isFilled: Uint8Array;
  private readonly converseOf: number[] = [];
  private readonly weights: number[] = [];
  private readonly descriptions: string[] = [];
  private readonly splitSet = new Set<RelationSet>();
  private identity?: number;

  /** A name may be given several times. */
  constructor(names: Iterable<string>) {
    const distinct = [...new Set(names)];
    checkRelationCount(distinct.length);
    distinct.forEach(checkName);
    this.names = distinct.sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
    for (const [relation, name] of this.names.entries()) {
      const other = this.indexOf.get(name.toLowerCase());
      if (other !== undefined) {
        throw invalid(`${quote(this.names[other])} and ${quote(name)} differ only in letter case. Rename one.`);
      }
      this.indexOf.set(name.toLowerCase(), relation);
    }
    this.table = new CompositionTable(this.names.length);
    this.isFilled = new Uint8Array(this.names.length ** 2);
  }

  relation(name: string): number {
    const relation = this.indexOf.get(name) ?? this.indexOf.get(name.toLowerCase());
    if (relation !== undefined) return relation;
    const nearest = nearestNames(name, this.names, NAMES_SUGGESTED).join(', ');
    throw new Problem('unknown-relation', `${quote(name)} is none of the base relations. Nearest: ${nearest}.`);
  }

  setIdentity(name: string): void {
    this.identity = this.relation(name);
  }

  setConverse(name: string, converses: readonly string[]): void {
    const relation = this.relation(name);
    const [converse, ...others] = new Set(converses.map((other) => this.relation(other)));
    if (converse === undefined || others.length > 0 || (this.converseOf[relation] ?? converse) !== converse) {
      throw invalid(`the converse of ${quote(name)} must be exactly one base relation.`);
    }
    this.converseOf[relation] = converse;
  }

  setCell(left: string, right: string, results: readonly string[]): void {
    const [r, s] = [this.relation(left), this.relation(right)];
    const cell = r * this.names.length + s;
    const relations = results.map((name) => this.relation(name));
    if (this.isFilled[cell] && this.table.cell(r, s) !== setOf(relations)) {
      throw invalid(`the composition of ${quote(left)} and ${quote(right)} is given twice, and differently.`);
    }
    this.isFilled[cell] = 1;
    for (const t of relations) this.table.add(r, s, t);
  }

  /** As `setCell`, for a cell that is computed, and so needs no checks. */
  setComputedCell(r: number, s: number, results: RelationSet): void {
    this.isFilled[r * this.names.length + s] = 1;
    this.table.addAll(r, s, results);
  }

  /** GQR's files state how many base relations there are. */
  checkStatedSize(size: string | undefined): void {
    if (size === undefined || Number(size) === this.names.length) return;
    throw invalid(`calculus_size is ${quote(size)}, but ${formatCount(this.names.length)} relations were found.`);
  }

  setWeight(name: string, weight: number): void {
    if (!(weight > 0 && weight <= Number.MAX_SAFE_INTEGER))
      throw invalid(`the weight of ${quote(name)} must be a positive number.`);
    this.weights[this.relation(name)] = weight;
  }

  describe(name: string, description: string): void {
    this.descriptions[this.relation(name)] = description.slice(0, MAX_TEXT_LENGTH);
  }

  addToSplitSet(names: readonly string[]): void {
    this.splitSet.add(setOf(names.map((name) => this.relation(name))));
    if (this.splitSet.size <= MAX_SPLIT_SETS) return;
    throw new Problem('too-large', `the split set has over ${formatCount(MAX_SPLIT_SETS)} members. Leave it out.`);
  }

  build(id: string): UserCalculusData {
    const { names, table, converseOf, symbols } = this;
    this.checkConverses();
    const cell = this.isFilled.indexOf(0);
    if (cell >= 0) {
      const [left, right] = [Math.floor(cell / names.length), cell % names.length].map((r) => quote(names[r]));
      const missing = this.isFilled.length - this.isFilled.reduce((sum, filled) => sum + filled, 0);
      const more = missing > 1 ? `, and ${formatCount(missing - 1)} more cells` : '';
      throw invalid(
        `The table lacks the composition of ${left} and ${right}${more}. List every cell, even an empty one.`,
      );
    }
    const unweighted = names.find((_, r) => this.weights[r] === undefined);
    if (this.weights.length > 0 && unweighted !== undefined) {
      throw invalid(`${quote(unweighted)} has no weight. Give one to every base relation, or to none.`);
    }
    return {
      ...{ id, names, table, converseOf, symbols },
      name:
        this.title
          ?.replace(/[\s\p{Cc}]+/gu, ' ')
          .trim()
          .slice(0, MAX_TEXT_LENGTH) || id,
      identity: this.checkedIdentity(),
      weights: this.weights.length > 0 ? this.weights : undefined,
      splitSet: [...this.splitSet],
      descriptions: this.descriptions.length > 0 ? Array.from(this.descriptions, (text) => text ?? '') : undefined,
    };
  }

  /**
   * The identity decides constraints from a node to itself, so the table must bear it out. Some published tables give
   * more than r when r is composed with their identity, which does no harm. One that loses r is no identity, and
   * such constraints are then refused.
   */
  private checkedIdentity(): number | null {
    const { names, table, converseOf, identity: stated } = this;
    const found = findIdentity(table);
    if (stated === undefined || stated === found) return found;
    if (found !== null) {
      throw invalid(`The identity is given as ${quote(names[stated])}, but in the table it is ${quote(names[found])}.`);
    }
    const keepsAll = names.every((_, r) => table.has(stated, r, r) && table.has(r, stated, r));
    return keepsAll && converseOf[stated] === stated ? stated : null;
  }

  private checkConverses(): void {
    const { names, converseOf } = this;
    const lacking = names.find((_, r) => converseOf[r] === undefined);
    if (lacking !== undefined) throw invalid(`${quote(lacking)} has no converse. Give one to every base relation.`);
    const r = names.findIndex((_, each) => converseOf[converseOf[each]] !== each);
    if (r < 0) return;
    const [first, second, third] = [r, converseOf[r], converseOf[converseOf[r]]].map((each) => quote(names[each]));
    const found = `The converse of ${first} is ${second}, whose converse is ${third}`;
    throw invalid(`${found}. It must be an involution, as the solver holds each pair in both directions.`);
  }
}
