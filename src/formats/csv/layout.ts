// What a table holds, and in which columns.
import { Problem, quote } from '../../base/problem.ts';

/** What the names of a position's two columns say. Unless they are x and y, no frame changes their meaning. */
export type Axes = 'xy' | 'east-north' | 'lonlat';

export interface Layout {
  /**
   * `angle`, `direction` and `quaternion` are poses, by the way in which their heading is given. `shapes` is a column
   * of WKT or WKB, and `line` is positions alone.
   */
  kind: 'network' | 'shapes' | 'segments' | 'angle' | 'direction' | 'quaternion' | 'intervals' | 'line';
  /**
   * The columns that hold the data, in the order that the kind reads them. East comes before north, and a quaternion is
   * x, y, z, w. Its x and y may be -1, where a table in the plane leaves them out.
   */
  columns: number[];
  axes?: Axes;
  /** Why the names may mean something else, as the start of a sentence. */
  doubt?: string;
}

export const KNOWN_COLUMNS_HINT =
  'Geometry needs a WKT column, or x1,y1,x2,y2, or x,y,theta, or x,y, or start,end; a network needs from,relation,to.';

export function quoteColumns(header: readonly string[], columns: readonly number[]): string {
  return quote(columns.map((column) => header[column]).join());
}

export function ambiguousColumns(header: readonly string[], first: number[], second: number[]): Problem {
  const both = `the columns ${quoteColumns(header, first)} and ${quoteColumns(header, second)} could both be meant`;
  return new Problem('invalid-input', `${both}. Rename or drop some, or choose with the option columns.`);
}
