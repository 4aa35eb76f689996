// A tree of oriented boxes over segments, which may be single points. An R-tree takes quadratic time on the long slanted
// sides of a spiral, whose upright boxes all overlap, and it cannot forget the vertices that have been dropped.
import type { Points } from '../exact/points.ts';
import { boxAround, mayOverlap, type OrientedBox } from './oriented-box.ts';
import type { WorkCounter } from './work.ts';

const LEAF_SIZE = 8;

interface TreeNode {
  readonly box: OrientedBox;
  readonly parent?: TreeNode;
  children: TreeNode[];
  /** Only a leaf has items. */
  items: number[];
  /** The items that are left in it and below it. */
  count: number;
}

export class BoxTree {
  private readonly root?: TreeNode;
  private readonly leafOf: TreeNode[];

  /** Item i runs from the point `from[i]` to the point `to[i]`. */
  constructor(
    private readonly points: Points,
    private readonly from: readonly number[],
    private readonly to: readonly number[],
    private readonly work: WorkCounter,
  ) {
    this.leafOf = new Array(from.length).fill(undefined);
    if (from.length > 0) this.root = this.build([...from.keys()]);
  }

  /**
   * Visits every item that shares a point with the box, and some others, until `visit` returns true. It begins near the
   * middle of the box, because what is in a shortcut's way is likelier there than in the corners.
   */
  some(box: OrientedBox, visit: (item: number) => boolean): boolean {
    const waiting = this.root ? [this.root] : [];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      this.work.add();
      if (node.count === 0 || !mayOverlap(node.box, box)) continue;
      this.work.add(node.items.length);
      for (const item of node.items) if (visit(item)) return true;
      if (node.children.length === 0) continue;
      const nearer = gapBetween(node.children[0].box, box) < gapBetween(node.children[1].box, box) ? 0 : 1;
      waiting.push(node.children[1 - nearer], node.children[nearer]);
    }
    return false;
  }

  remove(item: number): void {
    const leaf = this.leafOf[item];
    leaf.items = leaf.items.filter((other) => other !== item);
    for (let node: TreeNode | undefined = leaf; node; node = node.parent) node.count--;
  }

  private build(items: number[], parent?: TreeNode): TreeNode {
    this.work.add(items.length);
    const node: TreeNode = { box: this.boxOf(items), parent, children: [], items: [], count: items.length };
    if (items.length > LEAF_SIZE) {
      node.children = this.split(items).map((part) => this.build(part, node));
      return node;
    }
    node.items = items;
    for (const item of items) this.leafOf[item] = node;
    return node;
  }

  /** Long segments that lie close together and do not cross are nearly parallel, so any one gives a good direction. */
  private boxOf(items: readonly number[]): OrientedBox {
    const { from, to } = this;
    const ends = items.map((item) => from[item]).concat(items.map((item) => to[item]));
    const middle = items[items.length >> 1];
    return boxAround(this.points, ends, from[middle], to[middle]);
  }

  /** Splits the items at the mean of their midpoints, on the axis along which those vary more. */
  private split(items: readonly number[]): number[][] {
    const [xs, ys] = [this.points.x, this.points.y].map((axis) => this.offsetsFromMean(items, axis));
    const offsets = sumOfSizes(xs) > sumOfSizes(ys) ? xs : ys;
    const parts: number[][] = [[], []];
    for (let at = 0; at < items.length; at++) parts[offsets[at] < 0 ? 0 : 1].push(items[at]);
    if (parts[0].length > 0 && parts[1].length > 0) return parts;
    // Doubles cannot tell these midpoints apart.
    return [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
  }

  private offsetsFromMean(items: readonly number[], axis: Float64Array): number[] {
    const midpoints = items.map((item) => (axis[this.from[item]] + axis[this.to[item]]) / 2);
    const mean = midpoints.reduce((sum, value) => sum + value, 0) / items.length;
    return midpoints.map((value) => value - mean);
  }
}

function gapBetween(first: OrientedBox, second: OrientedBox): number {
  return Math.abs(first.x - second.x) + Math.abs(first.y - second.y);
}

function sumOfSizes(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0);
}
