// What the resolvers of stored networks and maps share.
import { type PoolCall, type Resolver, runInPool, type ServedName } from './context.ts';

type Args = Record<string, unknown>;

/** The conditional header that the argument `ifVersion` stands for. Version 0 means that nothing is stored yet. */
function conditionsOf(ifVersion: unknown): PoolCall['conditions'] {
  if (ifVersion === 0) return { ifNoneMatch: '*' };
  return { ifMatch: ifVersion ? `"${ifVersion}"` : undefined };
}

/** Turns a field's arguments into a call. `name` goes in the path beside `params`, and the rest are options. */
export function storedCall({ name, ifVersion, ...options }: Args, params: Args = {}): PoolCall {
  return { params: { name, ...params } as Record<string, string>, options, conditions: conditionsOf(ifVersion) };
}

/** The resolver of a field that gives the whole reply of an operation without a body. */
export function queryResolver(operation: ServedName): Resolver {
  return (_, args, context) => runInPool(context, operation, storedCall(args));
}

/** The resolver of a deletion. The operation's reply is empty, but a field must have a value, so it gives true. */
export function deleteResolver(operation: ServedName): Resolver {
  return (_, args, context) => runInPool(context, operation, storedCall(args)).then(() => true);
}
