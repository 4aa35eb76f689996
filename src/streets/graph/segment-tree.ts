// An R-tree of segments in the plane, whose ends are listed in pairs.
import Flatbush from 'flatbush';

/** Flatbush cannot be empty, so there is no tree without segments. */
export function segmentTree(x: ArrayLike<number>, y: ArrayLike<number>, ends: ArrayLike<number>): Flatbush | undefined {
  if (ends.length === 0) return undefined;
  const tree = new Flatbush(ends.length / 2);
  for (let end = 0; end < ends.length; end += 2) {
    const [a, b] = [ends[end], ends[end + 1]];
    tree.add(Math.min(x[a], x[b]), Math.min(y[a], y[b]), Math.max(x[a], x[b]), Math.max(y[a], y[b]));
  }
  tree.finish();
  return tree;
}
