import type { Database } from '../../store/database.ts';
import type { Context } from '../operation.ts';

/** The packed maps that all threads of the process share, by their keys. */
export interface SharedMaps {
  /** `load` is called only if no thread has loaded the map, and none is doing so now. */
  open(key: string, load: () => SharedArrayBuffer | undefined): SharedArrayBuffer | undefined;
  /** Says that the map has been used, so that others are dropped before it. */
  touch(key: string): void;
  drop(key: string): void;
}

/** The context of an operation in a worker of the service. */
export interface StoreContext extends Context {
  /** This thread's own connection, opened on first use. */
  database(): Database;
  sharedMaps: SharedMaps;
}
