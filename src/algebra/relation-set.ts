/**
 * A set of base relations, which the paper calls a general relation (section 2.1). Bit r stands for the calculus's
 * r-th base relation, so union is `|` and intersection is `&`.
 */
export type RelationSet = bigint;

/** Making a bigint allocates, so each singleton is made once. The list grows with the largest calculus in use. */
const singletons: RelationSet[] = [];

export function singleton(relation: number): RelationSet {
  while (singletons.length <= relation) singletons.push(1n << BigInt(singletons.length));
  return singletons[relation];
}

export function setOf(relations: Iterable<number>): RelationSet {
  let set = 0n;
  for (const relation of relations) set |= singleton(relation);
  return set;
}

export function has(set: RelationSet, relation: number): boolean {
  return (set & singleton(relation)) !== 0n;
}

export function isSubset(part: RelationSet, whole: RelationSet): boolean {
  return (part & whole) === part;
}

/** The position of the lowest bit that is set in a 32-bit word. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** The number of bits that are set in a 32-bit word. */
export function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The base relations of a set, in rising order. */
export function members(set: RelationSet): number[] {
  const found: number[] = [];
  for (let rest = set, first = 0; rest !== 0n; rest >>= 32n, first += 32) {
    for (let word = Number(rest & 0xffffffffn) | 0; word !== 0; word &= word - 1) found.push(first + lowestBit(word));
  }
  return found;
}
