// The list of all operations. Importing it loads the store, so the library and the command, which must run without
// SQLite, use the shorter list in index.ts.
import { OPERATIONS, type Replies } from './index.ts';
import type { Operation, ReplyOf } from './operation.ts';
import { CALCULUS_OPERATIONS, calculiOfJob } from './stored/calculus-operations.ts';
import type { StoreContext } from './stored/context.ts';
import { MAP_OPERATIONS, packOldMap } from './stored/map-operations.ts';
import { NETWORK_OPERATIONS } from './stored/network-operations.ts';

export type ServedOperation = Operation<StoreContext>;

type StoredOperation = (typeof NETWORK_OPERATIONS | typeof MAP_OPERATIONS | typeof CALCULUS_OPERATIONS)[number];

/** The type of the JSON reply of each operation that has a route, by its name. */
export type ServedReplies = Replies & { [O in StoredOperation as O['name']]: ReplyOf<O> };

/** Every operation that has a route. */
export const SERVED_OPERATIONS: readonly ServedOperation[] = [
  ...OPERATIONS,
  ...NETWORK_OPERATIONS,
  ...MAP_OPERATIONS,
  ...CALCULUS_OPERATIONS,
];

/** A job on stored data runs as one of these. Some have no route, but a worker must still find them by name. */
const SNAPSHOT_OPERATIONS = SERVED_OPERATIONS.flatMap(({ snapshot }) => snapshot?.operation ?? []);

const byName = new Map<string, ServedOperation>(
  [...SERVED_OPERATIONS, ...SNAPSHOT_OPERATIONS, calculiOfJob, packOldMap].map((operation) => [
    operation.name,
    operation,
  ]),
);

export function servedOperation(name: string): ServedOperation {
  const operation = byName.get(name);
  if (!operation) throw new Error(`No operation is named ${name}`);
  return operation;
}

/** Whether an operation changes stored data. */
export function isWrite({ lane, method }: ServedOperation): boolean {
  return lane !== undefined && method !== 'GET';
}
