import type { Network } from '../algebra/network.ts';
import { Problem } from '../base/problem.ts';
import type { NamedNetwork } from '../formats/format.ts';
import { readNetworks } from '../formats/read-networks.ts';
import type { ReadContext, Source } from '../formats/source.ts';

/** Reads the body of an operation that takes just one network. */
export function readOneNetwork(source: Source, calculus: string | undefined, context: ReadContext): Network {
  return onlyNetwork(readNetworks(source, { calculus }, context));
}

/** Refuses a file that holds several networks. */
export function onlyNetwork(networks: readonly NamedNetwork[]): Network {
  if (networks.length === 1) return networks[0].network;
  throw new Problem(
    'invalid-input',
    `This file holds ${networks.length} networks, and one is expected here. Split it.`,
  );
}
