// Caches the built-in calculi's tables and their hashes in SQLite, so that the service need not derive them each time it
// starts. A cached table is used only if it has the checksum that was stored with it.
import { createHash } from 'node:crypto';
import type { Logger } from 'pino';
import { BUILT_IN, Catalog, type KnownTable, type KnownTables } from '../calculi/catalog.ts';
import { DERIVATION_VERSION } from '../calculi/condensed-semantics.ts';
import type { Database } from './database.ts';

interface CachedTable {
  calculus: string;
  derivation_version: number;
  hash: string;
  size: number;
  words: Buffer;
  checksum: string;
}

/** Why a cached table cannot be used. */
type Fault = 'missing' | 'outdated' | 'damaged';

/** The hash is that of the canonical text, which takes far longer to write out than the words take to check. */
function checksumOf({ calculus, hash, size, words }: Omit<CachedTable, 'checksum'>): string {
  return createHash('sha256').update(`${calculus} ${hash} ${size} `).update(words).digest('hex');
}

function inSharedMemory({ size, hash, words }: CachedTable): KnownTable {
  const buffer = new SharedArrayBuffer(words.length);
  new Uint8Array(buffer).set(words);
  return { size, hash, words: new Uint32Array(buffer) };
}

function faultOf(entry: CachedTable | undefined): Fault | undefined {
  if (!entry) return 'missing';
  if (entry.derivation_version !== DERIVATION_VERSION) return 'outdated';
  return checksumOf(entry) === entry.checksum ? undefined : 'damaged';
}

function deriveEntry(id: string, catalog: Catalog): CachedTable {
  const { hash, size, table } = catalog.get(id);
  const words = Buffer.from(table.words.buffer);
  const entry = { calculus: id, derivation_version: DERIVATION_VERSION, hash, size, words };
  return { ...entry, checksum: checksumOf(entry) };
}

/** Reads the tables from the cache. Those that are unusable are derived, and cached again. */
export function loadTables(database: Database, log: Logger): KnownTables {
  const select = database.prepare<[string], CachedTable>('SELECT * FROM derived_tables WHERE calculus = ?');
  const deriving = new Catalog();
  const entries = BUILT_IN.map(({ id }) => {
    const cached = select.get(id);
    const fault = faultOf(cached);
    return { fault, entry: cached && !fault ? cached : deriveEntry(id, deriving) };
  });
  const rebuilt = entries.filter(({ fault }) => fault);
  const rebuild = database.transaction(() => {
    const sql = 'REPLACE INTO derived_tables VALUES (@calculus, @derivation_version, @hash, @size, @words, @checksum)';
    for (const { fault, entry } of rebuilt) {
      database.prepare(sql).run(entry);
      // Every table is missing at the first start, so that is no reason for a warning.
      const level = fault === 'missing' ? 'info' : 'warn';
      log[level]({ calculus: entry.calculus, fault }, `rebuilt a table that was ${fault} in the cache`);
    }
  });
  try {
    if (rebuilt.length > 0) rebuild.immediate();
  } catch (error) {
    log.warn({ err: error }, 'derived the tables, but could not cache them');
  }
  return Object.fromEntries(entries.map(({ entry }) => [entry.calculus, inSharedMemory(entry)]));
}
