// Sorts items into numbered groups by counting. The result is in the form of a sparse matrix's compressed rows, which
// takes two flat arrays where a list for each group would take millions of objects.

/** The members of group g are those of `members` from `first[g]` up to `first[g + 1]`, in ascending order. */
export interface Groups {
  readonly first: Int32Array;
  readonly members: Int32Array;
}

/** `groupOf` has the group of each item. */
export function groupItems(groupOf: Int32Array, groupCount: number): Groups {
  const first = new Int32Array(groupCount + 1);
  for (let item = 0; item < groupOf.length; item++) first[groupOf[item] + 1]++;
  for (let group = 0; group < groupCount; group++) first[group + 1] += first[group];
  const next = first.slice();
  const members = new Int32Array(groupOf.length);
  for (let item = 0; item < groupOf.length; item++) members[next[groupOf[item]]++] = item;
  return { first, members };
}

/** The integers from 0 up to `count`. */
export function indexesUpTo(count: number): Int32Array {
  const indexes = new Int32Array(count);
  for (let index = 0; index < count; index++) indexes[index] = index;
  return indexes;
}
