import { Calculus } from '../algebra/calculus.ts';
import { Problem, quote } from '../base/problem.ts';
import { type CompositionTable, deriveTables, nameRelations, WORDS_PER_CELL } from './condensed-semantics.ts';
import { DEFINITIONS, FINE_ID } from './definitions.ts';

/** All the calculi, on tables that lie in one buffer which threads can share. */
export class Catalog {
  readonly all: readonly Calculus[];

  constructor(readonly buffer: SharedArrayBuffer) {
    let offset = 0;
    this.all = DEFINITIONS.map((definition) => {
      const table = new Uint32Array(buffer, offset, nameRelations(definition).names.length ** 2 * WORDS_PER_CELL);
      offset += table.byteLength;
      return new Calculus(definition, table);
    });
  }

  /** `tables` holds one table for each definition, in their order. */
  static of(tables: readonly CompositionTable[]): Catalog {
    const catalog = new Catalog(new SharedArrayBuffer(tables.reduce((bytes, table) => bytes + table.byteLength, 0)));
    for (const [index, table] of tables.entries()) catalog.all[index].table.set(table);
    return catalog;
  }

  static derive(): Catalog {
    return Catalog.of([...deriveTables().values()]);
  }

  get fine(): Calculus {
    return this.get(FINE_ID);
  }

  find(idOrAlias: string): Calculus | undefined {
    const wanted = idOrAlias.toLowerCase().replaceAll('−', '-');
    return this.all.find(({ id, definition }) => id === wanted || definition.aliases.includes(wanted));
  }

  get(idOrAlias: string): Calculus {
    const calculus = this.find(idOrAlias);
    if (calculus) return calculus;
    const known = this.all.map(({ id }) => id).join(', ');
    throw new Problem('unknown-calculus', `There is no calculus ${quote(idOrAlias)}. Use one of ${known}.`);
  }
}
