import type { Budget } from '../base/budget.ts';
import { formatCount, Problem } from '../base/problem.ts';
import type { Settings } from '../base/settings.ts';
import { DEFAULT_TIMEOUT_MS } from '../operations/operation.ts';
import { servedOperation } from '../operations/registry.ts';
import type { Task } from '../operations/task.ts';
import { collectBody } from '../runtime/pool.ts';
import type { Service } from '../runtime/service.ts';

/** What the resolvers of one request share. */
export interface GraphqlContext {
  service: Service;
  requestId: string;
  signal: AbortSignal;
  /** The time for all solver fields together. */
  budget: Budget;
  /** About how many bytes of result have been made. */
  resultBytes: number;
  /** Ends when the fields that have gone to the pool so far have. */
  poolTurn: Promise<unknown>;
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

export interface PoolCall extends Pick<Task, 'params' | 'options' | 'conditions'> {
  /** A string is sent as it is, anything else as JSON. */
  body?: unknown;
}

export function resultTooLarge({ graphqlMaxResultBytes }: Settings): Problem {
  const limit = `${formatCount(graphqlMaxResultBytes)} bytes (DIPOLAR_GRAPHQL_MAX_RESULT_BYTES)`;
  return new Problem('too-large', `The result is over ${limit}. Ask for less, or use the REST routes for bulk work.`);
}

/** In GraphQL's inputs null means "not given". */
function bodyBytes(body: unknown): Uint8Array[] {
  if (body === undefined) return [];
  const text = typeof body === 'string' ? body : JSON.stringify(body, (_key, value) => value ?? undefined);
  return [new TextEncoder().encode(text)];
}

async function runNow(context: GraphqlContext, operation: string, { body, ...call }: PoolCall): Promise<unknown> {
  const { service, requestId, signal, budget } = context;
  const { settings } = service;
  const options = { ...call.options };
  if ('timeoutMs' in servedOperation(operation).options) {
    options.timeoutMs = Math.min(Number(options.timeoutMs ?? DEFAULT_TIMEOUT_MS), Math.floor(budget.remainingMs()));
  }
  const output = await service.pool.run({ ...call, operation, options, requestId }, bodyBytes(body), { signal });
  const room = settings.graphqlMaxResultBytes - context.resultBytes;
  const reply = Buffer.concat(await collectBody(output, room, () => resultTooLarge(settings)));
  return reply.length === 0 ? null : JSON.parse(reply.toString());
}

/** Gives an operation's JSON reply. A request's fields go one at a time, so it takes one worker and one budget. */
export function runInPool(context: GraphqlContext, operation: string, call: PoolCall): Promise<unknown> {
  const result = context.poolTurn.then(() => runNow(context, operation, call));
  context.poolTurn = result.catch(() => {});
  return result;
}
