import type { Context } from '../operations/operation.ts';
import type { Database } from './database.ts';

/** The context of an operation in a worker of the service. */
export interface StoreContext extends Context {
  /** This thread's own connection, opened on first use. */
  database(): Database;
}
