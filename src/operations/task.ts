import type { Request } from './operation.ts';

/**
 * A request for an operation, without its body, as plain data that can be sent to a worker thread.
 * A job stores its task as JSON, and a later release must read that, so no member may be renamed.
 */
export interface Task extends Omit<Request, 'body'> {
  /** The operation's name. */
  operation: string;
  requestId: string;
  jobId?: string;
  /** For a job: the users' calculi that it needs, packed. */
  calculi?: string[];
  /** If set, the operation is not run. The reply is its snapshot of the stored data, which becomes a job's body. */
  takeSnapshot?: boolean;
}
