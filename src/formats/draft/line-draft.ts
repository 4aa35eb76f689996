// What the drafts of a track and of a sketch share. They take the same readers as any scene, but keep whole lines of
// doubles and no dipoles. A search for a place needs no exact coordinates, and has no use for a name for each segment.
import { readWithLimit, tooLarge } from '../../base/limits.ts';
import { problemAt } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { toDouble } from '../../geometry/exact/coordinate.ts';
import type { Position, Scene } from '../../geometry/scene.ts';
import { readDraft } from '../read-scene.ts';
import { type Entry, SceneDraft } from '../scene-draft.ts';
import type { ReadContext, Source } from '../source.ts';

export type Point = [x: number, y: number];

/** The reference system of what was read. */
export type System = Omit<Scene, 'kind' | 'dipoles'>;

/** A product of four coordinates up to this size is still a finite double. */
const MAX_COORDINATE = 1e50;

export function samePoint(a: Point, b: Point): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

export abstract class LineDraft extends SceneDraft {
  /** The coordinates are planar unless the option or the input says otherwise, as GeoJSON too. */
  settleSystem(): System {
    this.system.lonlatIfInRange = false;
    const { crs, crsGuessed, srs, ground } = this.build();
    return { crs, crsGuessed, srs, ground };
  }

  /** Takes a position that is in the frame enu already. */
  protected toPoint(position: Position, { place }: Entry): Point {
    const [x, y] = [toDouble(position[0]), toDouble(position[1])];
    if (Math.abs(x) > MAX_COORDINATE || Math.abs(y) > MAX_COORDINATE) {
      throw problemAt(place, `a coordinate is beyond ±${MAX_COORDINATE}, so lengths would overflow. Scale it down.`);
    }
    this.system.checkRange(position, place);
    return [x, y];
  }
}

/** The setting that bounds the points of an input, and the words in which too many are refused. */
export interface PointLimit {
  setting: keyof Limits;
  what: string;
  cure: string;
}

/** Fills a draft, under the limit on its points. */
export function readLineDraft<Draft extends LineDraft>(
  source: Source,
  context: ReadContext,
  { setting, what, cure }: PointLimit,
  newDraft: (context: ReadContext) => Draft,
): Draft {
  const { catalog, limits, warnings } = context;
  const read = (withLimit: Limits): Draft => {
    const reading = { catalog, warnings, limits: withLimit };
    return readDraft(source, reading, () => newDraft(reading));
  };
  return readWithLimit(limits, setting, read, () => tooLarge(limits, setting, what, cure));
}
