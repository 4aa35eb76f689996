// What the tables of networks and maps have in common: each row has a unique name, and a version that rises with every
// change. A name never gets the same version twice, even if it is deleted and stored again, so an old ETag never
// matches.
import { nearestNames } from '../base/nearest.ts';
import { Problem, quote } from '../base/problem.ts';
import type { Database } from './database.ts';
import { statement } from './statements.ts';
import { inWriteTransaction } from './transactions.ts';

export interface VersionedRow {
  /** An id is never used twice, not even by a replacement of the same name, so it is a safe key for a cache. */
  id: number;
  name: string;
  version: number;
}

/** For a name that is not found, similar ones are sought among at most this many. */
const MAX_NAMES_TO_COMPARE = 1000;

/** The table `networks` or `maps`. A row's contents are in other tables, and are deleted with it by cascade. */
export class VersionedTable<Row extends VersionedRow> {
  private readonly table: string;

  /** `columns` is the SELECT list that gives a `Row`. */
  constructor(
    readonly noun: 'network' | 'map',
    private readonly columns: string,
  ) {
    this.table = `${noun}s`;
  }

  all(database: Database): Row[] {
    return statement<Row>(database, `SELECT ${this.columns} FROM ${this.table} ORDER BY name`).all();
  }

  find(database: Database, name: string): Row | undefined {
    return statement<Row>(database, `SELECT ${this.columns} FROM ${this.table} WHERE name = ?`).get(name);
  }

  /** Like `find`, but a missing row is a `not-found` problem that suggests similar names. */
  get(database: Database, name: string): Row {
    const row = this.find(database, name);
    if (row) return row;
    const sql = `SELECT name FROM ${this.table} LIMIT ${MAX_NAMES_TO_COMPARE}`;
    const names = statement<string>(database, sql).pluck().all();
    const nearest = names.length > 0 ? ` Nearest: ${nearestNames(name, names).map(quote).join(', ')}.` : '';
    throw new Problem('not-found', `There is no ${this.noun} ${quote(name)}. Store it with PUT first.${nearest}`);
  }

  /**
   * In one transaction, deletes the row of this name if there is one, and has `insert` write the new row with the
   * version that it is given. `check` sees the old row first, and refuses the change by throwing.
   */
  replace(
    database: Database,
    name: string,
    check: (old: Row | undefined) => void,
    insert: (version: number) => void,
  ): [Row, created: boolean] {
    return inWriteTransaction(database, () => {
      const old = this.find(database, name);
      check(old);
      if (old) this.deleteRow(database, old);
      insert((old?.version ?? highestDeletedVersion(database)) + 1);
      return [this.get(database, name), !old];
    });
  }

  /** Deletes a row and returns it. `check` sees it first, in the same transaction, and refuses by throwing. */
  remove(database: Database, name: string, check: (row: Row) => void): Row {
    return inWriteTransaction(database, () => {
      const row = this.get(database, name);
      check(row);
      this.deleteRow(database, row);
      statement(database, 'UPDATE retired_version SET version = max(version, ?)').run(row.version);
      return row;
    });
  }

  private deleteRow(database: Database, { id }: Row): void {
    statement(database, `DELETE FROM ${this.table} WHERE id = ?`).run(id);
  }
}

/** One number for all networks and maps. A new row starts above it, as its name may have been used before. */
function highestDeletedVersion(database: Database): number {
  return statement<number>(database, 'SELECT version FROM retired_version').pluck().get() as number;
}
