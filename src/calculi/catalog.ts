import { CompositionTable } from '../algebra/composition-table.ts';
import { Problem, quote } from '../base/problem.ts';
import { deriveFineTable } from './condensed-semantics.ts';
import { DEFINITIONS, findDefinition } from './definitions.ts';
import { DipoleCalculus, homomorphismOf, namesOf } from './dipole-calculus.ts';
import { FINE_ID } from './dra-fp.ts';

/** All the calculi, on tables that lie in one buffer which threads can share. */
export class Catalog {
  readonly all: readonly DipoleCalculus[];

  constructor(readonly buffer: SharedArrayBuffer) {
    let offset = 0;
    this.all = DEFINITIONS.map((definition) => {
      const size = namesOf(definition).length;
      const words = new Uint32Array(buffer, offset, CompositionTable.wordCount(size));
      offset += words.byteLength;
      return new DipoleCalculus(definition, new CompositionTable(size, words));
    });
  }

  /** `tables` holds one table for each definition, in their order. */
  static of(tables: readonly CompositionTable[]): Catalog {
    const bytes = tables.reduce((sum, { words }) => sum + words.byteLength, 0);
    const catalog = new Catalog(new SharedArrayBuffer(bytes));
    for (const [index, { words }] of tables.entries()) catalog.all[index].table.words.set(words);
    return catalog;
  }

  /** Derives the table of dra-fp from geometry, and every other table from that. */
  static derive(): Catalog {
    const fine = deriveFineTable();
    return Catalog.of(DEFINITIONS.map((definition) => homomorphismOf(definition).imageOfTable(fine)));
  }

  get fine(): DipoleCalculus {
    return this.get(FINE_ID);
  }

  find(idOrAlias: string): DipoleCalculus | undefined {
    const wanted = findDefinition(idOrAlias);
    return this.all.find(({ definition }) => definition === wanted);
  }

  get(idOrAlias: string): DipoleCalculus {
    const calculus = this.find(idOrAlias);
    if (calculus) return calculus;
    const known = this.all.map(({ id }) => id).join(', ');
    throw new Problem('unknown-calculus', `There is no calculus ${quote(idOrAlias)}. Use one of ${known}.`);
  }
}
