/** A set of base relations: bit r stands for the calculus's r-th relation. */
export type RelationSet = bigint;

const SINGLETONS: readonly RelationSet[] = Array.from({ length: 96 }, (_, relation) => 1n << BigInt(relation));

export function singleton(relation: number): RelationSet {
  return SINGLETONS[relation];
}

export function setOf(relations: Iterable<number>): RelationSet {
  let set = 0n;
  for (const relation of relations) set |= SINGLETONS[relation];
  return set;
}

export function has(set: RelationSet, relation: number): boolean {
  return (set & SINGLETONS[relation]) !== 0n;
}

export function isSubset(part: RelationSet, whole: RelationSet): boolean {
  return (part & whole) === part;
}

export function members(set: RelationSet): number[] {
  const found: number[] = [];
  for (let rest = set, first = 0; rest !== 0n; rest >>= 32n, first += 32) {
    for (let word = Number(rest & 0xffffffffn) | 0; word !== 0; word &= word - 1) {
      found.push(first + 31 - Math.clz32(word & -word));
    }
  }
  return found;
}
