// What the resolvers share: the context of a request, and the way to run an operation in the worker pool.
import type { Budget } from '../base/budget.ts';
import { formatCount, Problem } from '../base/problem.ts';
import type { Settings } from '../base/settings.ts';
import { DEFAULT_TIMEOUT_MS } from '../operations/operation.ts';
import { type ServedReplies, servedOperation } from '../operations/registry.ts';
import type { Task } from '../operations/task.ts';
import { collectBody } from '../runtime/pool.ts';
import type { Caller, Service } from '../runtime/service.ts';

/** What the resolvers of one request share. */
export interface GraphqlContext extends Caller {
  service: Service;
  requestId: string;
  /** The time that all of the request's solver fields may take together. */
  budget: Budget;
  /** An estimate of the bytes of result that have been made so far. */
  resultBytes: number;
  /** Settles when every operation that this request has sent to the pool so far has ended. */
  poolQueue: Promise<unknown>;
}

export type Resolver<Parent = unknown, Args = Record<string, unknown>> = (
  parent: Parent,
  args: Args,
  context: GraphqlContext,
) => unknown;

/** A part of the schema with its resolvers, by type and field. */
export interface SchemaPart {
  typeDefs: string;
  resolvers: Record<string, object>;
}

export type ServedName = keyof ServedReplies;

/** The request that a field makes of its operation. */
export interface PoolCall extends Pick<Task, 'params' | 'options' | 'conditions'> {
  /** A string and bytes are sent as they are, anything else as JSON. */
  body?: unknown;
}

export function resultTooLarge({ graphqlMaxResultBytes }: Settings): Problem {
  const limit = `${formatCount(graphqlMaxResultBytes)} bytes (DIPOLAR_GRAPHQL_MAX_RESULT_BYTES)`;
  return new Problem('too-large', `The result is over ${limit}. Ask for less, or use the REST routes for bulk work.`);
}

/** In GraphQL's inputs null means "not given", so such members are left out of the body. */
function bodyBytes(body: unknown): Uint8Array[] {
  if (body === undefined) return [];
  if (body instanceof Uint8Array) return [body];
  const text = typeof body === 'string' ? body : JSON.stringify(body, (_key, value) => value ?? undefined);
  return [new TextEncoder().encode(text)];
}

async function runOperation(context: GraphqlContext, operation: string, { body, ...call }: PoolCall): Promise<unknown> {
  const { service, requestId, budget } = context;
  const { settings } = service;
  const options = { ...call.options };
  if ('timeoutMs' in servedOperation(operation).options) {
    options.timeoutMs = Math.min(Number(options.timeoutMs ?? DEFAULT_TIMEOUT_MS), Math.floor(budget.remainingMs()));
  }
  const output = await service.run({ ...call, operation, options, requestId }, bodyBytes(body), context);
  const bytesLeft = settings.graphqlMaxResultBytes - context.resultBytes;
  const reply = Buffer.concat(await collectBody(output, bytesLeft, () => resultTooLarge(settings)));
  return reply.length === 0 ? null : JSON.parse(reply.toString());
}

/**
 * Runs an operation, and gives its JSON reply. The fields of one request run one after the other, so that the request
 * occupies only one worker, and each field gets what time the earlier ones have left.
 */
export function runInPool<Name extends ServedName>(
  context: GraphqlContext,
  operation: Name,
  call: PoolCall,
): Promise<ServedReplies[Name]> {
  const result = context.poolQueue.then(() => runOperation(context, operation, call));
  context.poolQueue = result.catch(() => {});
  return result as Promise<ServedReplies[Name]>;
}
