// A SQLite database that came as input, so that nothing in it is trusted. The only statements run on it scan the stored
// columns of a plain table, with no condition, join or sorting. So no SQL from the file is ever evaluated.
import { tooLarge } from '../../base/limits.ts';
import { Problem, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { isSqliteError, sqliteDriver } from '../../sqlite/driver.ts';
import { damaged } from './btree.ts';
import type { Schema } from './schema.ts';

export type SqlValue = bigint | number | string | Buffer | null;

export interface Column {
  name: string;
  /** The declared type, in upper case. */
  type: string;
  isPrimaryKey: boolean;
  /** Whether its values are not stored, but computed by an expression whenever they are read. */
  isComputed: boolean;
}

type Connection = InstanceType<ReturnType<typeof sqliteDriver>>;

/** Two bytes of the header say which journal the file uses: 1 for the rollback journal, 2 for the write-ahead log. */
const JOURNAL_VERSIONS_START = 18;
/** The value of `hidden` in PRAGMA table_xinfo for a generated column that is not stored. */
const VIRTUAL_COLUMN = 2;

function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A database in memory can have no write-ahead log, and SQLite refuses one whose header asks for that. */
function withRollbackJournal(bytes: Buffer): Buffer {
  if (bytes.readUInt16BE(JOURNAL_VERSIONS_START) === 0x0101) return bytes;
  return Buffer.from(bytes).fill(1, JOURNAL_VERSIONS_START, JOURNAL_VERSIONS_START + 2);
}

export class UntrustedDatabase {
  private bytesRead = 0;

  constructor(
    private readonly connection: Connection,
    private readonly schema: Schema,
    private readonly limits: Limits,
  ) {}

  columns(table: string): Column[] {
    const kind = this.schema.get(table.toLowerCase());
    if (!kind) throw damaged(`it lacks the table ${quote(table)}`);
    if (kind !== 'table') {
      const found = `In the GeoPackage, ${quote(table)} is a ${kind}, and queries in a file are not run`;
      throw new Problem('invalid-input', `${found}. Save it as a table, as ogr2ogr copy.gpkg FILE LAYER does.`);
    }
    const rows = this.connection.pragma(`table_xinfo(${identifier(table)})`);
    return (rows as { name: string; type: string; pk: number; hidden: number }[]).map(({ name, type, pk, hidden }) => ({
      name,
      type: type.toUpperCase(),
      isPrimaryKey: pk > 0,
      isComputed: hidden === VIRTUAL_COLUMN,
    }));
  }

  /** The values of these columns in each row, in the order of the table's key. */
  *rows(table: string, names: readonly string[]): Generator<SqlValue[]> {
    const stored = this.columns(table).filter(({ isComputed }) => !isComputed);
    const storedNames = new Set(stored.map(({ name }) => name.toLowerCase()));
    const missing = names.find((name) => !storedNames.has(name.toLowerCase()));
    if (missing !== undefined) throw damaged(`the table ${quote(table)} stores no column ${quote(missing)}`);
    const sql = `SELECT ${names.map(identifier).join(', ')} FROM ${identifier(table)} NOT INDEXED`;
    for (const row of this.connection.prepare<[], SqlValue[]>(sql).raw().safeIntegers().iterate()) {
      this.count(row);
      yield row;
    }
  }

  /** A column's default is stored once and given to every row that lacks it, so rows can be far larger than the file. */
  private count(row: readonly SqlValue[]): void {
    for (const value of row)
      this.bytesRead += typeof value === 'string' || value instanceof Buffer ? value.length + 1 : 1;
    // A layer is read at most twice: once to see whether it has lines, and once for its features.
    if (this.bytesRead <= 2 * this.limits.maxBodyBytes) return;
    throw tooLarge(this.limits, 'maxBodyBytes', "The GeoPackage's rows have too many bytes", 'Export fewer columns.');
  }
}

/** Opens a file whose schema `readSchema` has checked, for as long as `use` runs. */
export function withDatabase(
  bytes: Buffer,
  schema: Schema,
  limits: Limits,
  use: (db: UntrustedDatabase) => void,
): void {
  const Database = sqliteDriver();
  let connection: Connection | undefined;
  try {
    connection = new Database(withRollbackJournal(bytes), { readonly: true });
    connection.pragma('trusted_schema = OFF');
    connection.pragma('cell_size_check = ON');
    use(new UntrustedDatabase(connection, schema, limits));
  } catch (error) {
    throw isSqliteError(error) ? damaged(`SQLite says ${quote(error.message)}`) : error;
  } finally {
    connection?.close();
  }
}
