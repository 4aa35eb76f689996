// Keeps the derived tables in SQLite as their canonical text, so that a start need not derive them.
import type { Logger } from 'pino';
import { hashOfText } from '../algebra/calculus.ts';
import { CompositionTable } from '../algebra/composition-table.ts';
import { Catalog } from '../calculi/catalog.ts';
import { DERIVATION_VERSION } from '../calculi/condensed-semantics.ts';
import { DEFINITIONS, type Definition } from '../calculi/definitions.ts';
import { DipoleCalculus, namesOf } from '../calculi/dipole-calculus.ts';
import type { Database } from './database.ts';

interface Entry {
  derivation_version: number;
  hash: string;
  canonical_text: string;
}

type Fault = 'missing' | 'outdated' | 'damaged';

/** Reads whatever it can. Whether that is the table is for the hash to say. */
function parseTable(definition: Definition, text: string): CompositionTable {
  const names = namesOf(definition);
  const size = names.length;
  const indexOf = new Map(names.map((name, index) => [name, index]));
  const table = new CompositionTable(size);
  // The lines of the converses come first. Each further one reads `compose r s = t …`.
  for (const [cell, line] of text.split('\n').slice(size, -1).entries()) {
    for (const name of line.split(' ').slice(4))
      table.add(Math.floor(cell / size), cell % size, indexOf.get(name) ?? 0);
  }
  return table;
}

function readEntry(definition: Definition, entry: Entry | undefined): CompositionTable | Fault {
  if (!entry) return 'missing';
  if (entry.derivation_version !== DERIVATION_VERSION) return 'outdated';
  const calculus = new DipoleCalculus(definition, parseTable(definition, entry.canonical_text));
  return calculus.hash === entry.hash && hashOfText(entry.canonical_text) === entry.hash ? calculus.table : 'damaged';
}

export function loadCatalog(database: Database, log: Logger): Catalog {
  const select = database.prepare<[string], Entry>('SELECT * FROM calculus_tables WHERE calculus = ?');
  const entries = DEFINITIONS.map((definition) => readEntry(definition, select.get(definition.id)));
  if (entries.every((entry) => typeof entry !== 'string')) return Catalog.of(entries);

  const catalog = Catalog.derive();
  const replace = database.prepare('INSERT OR REPLACE INTO calculus_tables VALUES (?, ?, ?, ?)');
  const rebuild = database.transaction(() => {
    for (const [index, calculus] of catalog.all.entries()) {
      const fault = entries[index];
      if (typeof fault !== 'string') continue;
      replace.run(calculus.id, DERIVATION_VERSION, calculus.hash, calculus.canonicalText());
      log[fault === 'missing' ? 'info' : 'warn'](
        { calculus: calculus.id, fault },
        `rebuilt a table that was ${fault} in the cache`,
      );
    }
  });
  try {
    rebuild.immediate();
  } catch (error) {
    log.warn({ err: error }, 'derived the tables, but could not cache them');
  }
  return catalog;
}
