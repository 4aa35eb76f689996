// Caches the calculi's composition tables in SQLite, as their canonical text, so that the service need not derive them
// each time it starts. A cached table is used only if it has the hash that was stored with it.
import type { Logger } from 'pino';
import { hashOfText } from '../algebra/calculus.ts';
import { CompositionTable } from '../algebra/composition-table.ts';
import { Catalog } from '../calculi/catalog.ts';
import { DERIVATION_VERSION } from '../calculi/condensed-semantics.ts';
import { DEFINITIONS, type Definition } from '../calculi/definitions.ts';
import { DipoleCalculus, namesOf } from '../calculi/dipole-calculus.ts';
import type { Database } from './database.ts';

interface CachedTable {
  derivation_version: number;
  hash: string;
  canonical_text: string;
}

/** Why a cached table cannot be used. */
type Fault = 'missing' | 'outdated' | 'damaged';

/** A line of a table reads `compose r s = t …`, so its results come after this many words. */
const WORDS_BEFORE_RESULTS = 4;

/** This accepts any text. If the text is damaged it gives a wrong table, which the caller detects by its hash. */
function parseTable(definition: Definition, text: string): CompositionTable {
  const names = namesOf(definition);
  const size = names.length;
  const indexOf = new Map(names.map((name, index) => [name, index]));
  const table = new CompositionTable(size);
  // The text has a line for each relation's converse, and then one for each cell, row by row. It ends with a newline.
  const cellLines = text.split('\n').slice(size, -1);
  for (const [cell, line] of cellLines.entries()) {
    const [left, right] = [Math.floor(cell / size), cell % size];
    for (const name of line.split(' ').slice(WORDS_BEFORE_RESULTS)) table.add(left, right, indexOf.get(name) ?? 0);
  }
  return table;
}

function readEntry(definition: Definition, entry: CachedTable | undefined): CompositionTable | Fault {
  if (!entry) return 'missing';
  if (entry.derivation_version !== DERIVATION_VERSION) return 'outdated';
  const calculus = new DipoleCalculus(definition, parseTable(definition, entry.canonical_text));
  const intact = calculus.hash === entry.hash && hashOfText(entry.canonical_text) === entry.hash;
  return intact ? calculus.table : 'damaged';
}

/** Reads the tables from the cache. If any is unusable, all are derived, and the unusable ones are cached again. */
export function loadCatalog(database: Database, log: Logger): Catalog {
  const select = database.prepare<[string], CachedTable>('SELECT * FROM calculus_tables WHERE calculus = ?');
  const entries = DEFINITIONS.map((definition) => readEntry(definition, select.get(definition.id)));
  if (entries.every((entry) => typeof entry !== 'string')) return Catalog.of(entries);

  const catalog = Catalog.derive();
  const replace = database.prepare('INSERT OR REPLACE INTO calculus_tables VALUES (?, ?, ?, ?)');
  const rebuild = database.transaction(() => {
    for (const [index, calculus] of catalog.all.entries()) {
      const fault = entries[index];
      if (typeof fault !== 'string') continue;
      replace.run(calculus.id, DERIVATION_VERSION, calculus.hash, calculus.canonicalText());
      // Every table is missing at the first start, so that is no reason for a warning.
      const level = fault === 'missing' ? 'info' : 'warn';
      log[level]({ calculus: calculus.id, fault }, `rebuilt a table that was ${fault} in the cache`);
    }
  });
  try {
    rebuild.immediate();
  } catch (error) {
    log.warn({ err: error }, 'derived the tables, but could not cache them');
  }
  return catalog;
}
