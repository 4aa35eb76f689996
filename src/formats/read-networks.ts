import type { Network } from '../calculus/network.ts';
import { geometryForNetwork } from './body.ts';
import { readJsonNetwork } from './json-network.ts';
import { openSource } from './open.ts';
import type { ReadContext, Source } from './source.ts';

export interface NamedNetwork {
  name?: string;
  network: Network;
}

export function readNetworks(source: Source, options: { calculus?: string }, context: ReadContext): NamedNetwork[] {
  const opened = openSource(source, context);
  if (opened.format === 'json') return [{ network: readJsonNetwork(opened.value, options.calculus, context) }];
  throw geometryForNetwork();
}
