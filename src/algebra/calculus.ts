import { createHash } from 'node:crypto';
import {
  type CompositionTable,
  FINE_CONVERSE,
  fineIndex,
  nameRelations,
  WORDS_PER_CELL,
} from '../calculi/condensed-semantics.ts';
import type { Definition } from '../calculi/definitions.ts';
import { members, type RelationSet, setOf, singleton } from './relation-set.ts';

export function hashOfText(text: string): string {
  return `sha256:${createHash('sha256').update(text).digest('hex')}`;
}

/** A calculus as data: its relations in byte order of their names, their converses and their composition. */
export class Calculus {
  readonly id: string;
  readonly names: readonly string[];
  readonly size: number;
  readonly universal: RelationSet;
  readonly identity: number | null;
  readonly converseOf: Uint8Array;
  /** For each dra-fp relation the relation that covers it, or -1. */
  readonly fromFine: Int8Array;
  /** For each relation the dra-fp relations that it covers. */
  readonly toFine: readonly RelationSet[];
  private cells?: RelationSet[];
  private digest?: string;

  constructor(
    readonly definition: Definition,
    readonly table: CompositionTable,
  ) {
    const { names, fromFine } = nameRelations(definition);
    this.id = definition.id;
    this.names = names;
    this.size = names.length;
    this.universal = singleton(this.size) - 1n;
    this.fromFine = fromFine;
    this.toFine = names.map((_, relation) => setOf([...fromFine.keys()].filter((fine) => fromFine[fine] === relation)));
    this.converseOf = Uint8Array.from(this.toFine, (fine) => fromFine[FINE_CONVERSE[members(fine)[0]]]);
    const identity = fromFine[fineIndex('sese')];
    this.identity = identity < 0 ? null : identity;
  }

  /** The composition of two base relations. */
  cell(left: number, right: number): RelationSet {
    this.cells ??= Array.from({ length: this.size ** 2 }, (_, cell) => {
      const word = (index: number): bigint => BigInt(this.table[cell * WORDS_PER_CELL + index]);
      return word(0) | (word(1) << 32n) | (word(2) << 64n);
    });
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

  /** The same knowledge in dra-fp. */
  lift(set: RelationSet): RelationSet {
    return members(set).reduce((fine, relation) => fine | this.toFine[relation], 0n);
  }

  /** The relations that cover a set of dra-fp. What this calculus has no name for is left out. */
  image(fine: RelationSet): RelationSet {
    return setOf(members(fine).flatMap((relation) => (this.fromFine[relation] < 0 ? [] : this.fromFine[relation])));
  }

  canonicalText(): string {
    const lines = this.names.map((name, r) => `converse ${name} = ${this.names[this.converseOf[r]]}\n`);
    this.names.forEach((left, r) => {
      this.names.forEach((right, s) => {
        const first = (r * this.size + s) * WORDS_PER_CELL;
        let line = `compose ${left} ${right} =`;
        for (let word = 0; word < WORDS_PER_CELL; word++) {
          for (let bits = this.table[first + word] | 0; bits !== 0; bits &= bits - 1) {
            line += ` ${this.names[32 * word + 31 - Math.clz32(bits & -bits)]}`;
          }
        }
        lines.push(`${line}\n`);
      });
    });
    return lines.join('');
  }

  get hash(): string {
    this.digest ??= hashOfText(this.canonicalText());
    return this.digest;
  }
}
