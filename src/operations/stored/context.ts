import type { Database } from '../../store/database.ts';
import type { Context } from '../operation.ts';

/** The context of an operation in a worker of the service. */
export interface StoreContext extends Context {
  /** This thread's own connection, opened on first use. */
  database(): Database;
}
