// What the writers of networks as text have in common.
import type { Network } from '../../algebra/network.ts';
import { Problem, quote } from '../../base/problem.ts';

const LONE_SURROGATE = /\p{Surrogate}/u;

/** Refuses names that would not survive as UTF-8 text. JSON can escape them, and the other formats cannot. */
export function checkWritable(names: Iterable<string | undefined>, format: string): void {
  for (const name of names) {
    if (name === undefined || !(name.includes('\0') || LONE_SURROGATE.test(name))) continue;
    const cause = `${quote(name)} has a zero byte or half a character, which ${format} cannot hold`;
    throw new Problem('not-acceptable', `${cause}. Rename it, or ask for format=json.`);
  }
}

/** The nodes that no constraint mentions. A format that lists only constraints would lose them. */
export function isolatedNodes({ nodes, from, to }: Network): string[] {
  const mentioned = new Uint8Array(nodes.length);
  for (let c = 0; c < from.length; c++) {
    mentioned[from[c]] = 1;
    mentioned[to[c]] = 1;
  }
  return nodes.filter((_, node) => !mentioned[node]);
}
