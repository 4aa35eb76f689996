// What the resolvers of stored networks and maps share.
import { type PoolCall, type Resolver, runInPool } from './context.ts';

type Args = Record<string, unknown>;

/** The arguments `name` and `ifVersion` as a path and an If-Match. Version 0 is "not stored yet". */
export function storedCall({ name, ifVersion, ...options }: Args, params: Args = {}): PoolCall {
  const conditions = ifVersion === 0 ? { ifNoneMatch: '*' } : { ifMatch: ifVersion ? `"${ifVersion}"` : undefined };
  return { params: { name, ...params } as Record<string, string>, options, conditions };
}

export function asking(operation: string): Resolver {
  return (_, args, context) => runInPool(context, operation, storedCall(args));
}

export function listing(operation: string, member: string): Resolver {
  return async (_, _args, context) => ((await runInPool(context, operation, {})) as Args)[member];
}

export function deleting(operation: string): Resolver {
  return (_, args, context) => runInPool(context, operation, storedCall(args)).then(() => true);
}
