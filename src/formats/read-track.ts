// Reads a track: poses, one line, or lines and segments of which each starts where the one before it ends.
import { Problem, problemAt, quote } from '../base/problem.ts';
import { toDouble } from '../geometry/exact/coordinate.ts';
import { degreeAspectRatio } from '../geometry/geodesy/ellipsoid.ts';
import type { Heading } from '../geometry/pose.ts';
import type { Position } from '../geometry/scene.ts';
import { namesTime } from './csv/names.ts';
import { LineDraft, type Point, type PointLimit, readLineDraft, type System } from './draft/line-draft.ts';
import type { SceneOptions } from './draft/options.ts';
import { hasNaN, type Shape } from './draft/shape.ts';
import { headingToEnu } from './poses/frames.ts';
import { TimeOrder } from './poses/time-order.ts';
import { checkObjectCount, type Entry, headingHasNaN } from './scene-draft.ts';
import type { ReadContext, Source } from './source.ts';

/** A track in the coordinates of its file. Under lonlat, `theta` is an angle on the ground. */
export interface GivenTrack extends System {
  x: number[];
  y: number[];
  theta?: number[];
}

/** A line goes on from the one before it if the gap is at most this share of its first step, as rounding may leave. */
const MAX_GAP_SHARE = 0.01;

const POINT_LIMIT: PointLimit = {
  setting: 'maxTrackPoints',
  what: 'The track has too many points',
  cure: 'Send its last part, or every tenth point.',
};

const CHOOSE_ONE = 'Keep one with the option where or layer, or join them into one line.';

class TrackDraft extends LineDraft {
  override readonly isOneTrack = true;
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly theta: number[] = [];
  /** Set after something was skipped for a NaN. The track then goes on wherever the next position is. */
  private mayJump = false;
  /** What a table's column of tracks says for the row that is being read, and for the first row that was kept. */
  private trackName?: string;
  private firstTrackName?: string;
  private readonly order = new TimeOrder(this.context.warnings);
  /** The property that holds a pose's time. Without one, the pose's name stands in: a stamp in TUM, an index in g2o. */
  private timeKey?: string;

  override switchTrack(name: string): void {
    this.trackName = name;
  }

  override addPose(entry: Entry, given: Position, heading: Heading): void {
    if (this.admitUnlessNaN(entry, hasNaN(given) || headingHasNaN(heading), 'a pose') === undefined) return;
    this.firstTrackName ??= this.trackName;
    if (this.trackName !== this.firstTrackName) {
      const both = [this.trackName, this.firstTrackName].map((name = '') => quote(name.replaceAll('\0', '/')));
      const found = `this pose is of the track ${both[0]}, and the first is of ${both[1]}`;
      throw problemAt(entry.place, `${found}. Keep one track with the option where.`);
    }
    this.checkOrder(entry);
    const point = this.toPoint(this.toEnu(given, entry), entry);
    this.theta.push(this.angleOf(headingToEnu(heading, this.headingFrame), point, entry));
    this.push(point);
  }

  override addInterval(): void {
    throw new Problem('invalid-input', 'These are intervals, and a track is expected. Send poses or one line.');
  }

  override addSegment(entry: Entry, start: Position, end: Position): void {
    this.mayJump ||= hasNaN(start) || hasNaN(end);
    super.addSegment(entry, start, end);
  }

  /** A row of empty cells, which is how pandas writes NaN, comes as an empty shape. */
  override addShape(entry: Entry, shape: Shape): void {
    this.mayJump ||= shape.lines.length === 0 && shape.points === 0;
    super.addShape(entry, shape);
  }

  protected override addLines(name: string, { lines, isOneRecording }: Shape, entry: Entry): void {
    for (const [part, line] of lines.entries()) {
      const points = line.flatMap((given) => (hasNaN(given) ? [] : [this.toPoint(this.toEnu(given, entry), entry)]));
      this.mayJump ||= (isOneRecording === true && part > 0) || (line.length > 0 && hasNaN(line[0]));
      this.extend(name, points, entry);
      this.mayJump = line.length > 0 && hasNaN(line[line.length - 1]);
    }
  }

  protected override addDipole(name: string, start: Position, end: Position, entry: Entry): void {
    this.extend(name, [this.toPoint(start, entry), this.toPoint(end, entry)], entry);
    this.mayJump = false;
  }

  private checkOrder({ name = '', properties, place }: Entry): void {
    if (this.x.length === 0) this.timeKey = Object.keys(properties ?? {}).find(namesTime);
    this.order.add(this.timeKey === undefined ? name : String(properties?.[this.timeKey]), place);
  }

  private angleOf(heading: Heading, [, latitude]: Point, { place }: Entry): number {
    if ('theta' in heading) {
      if (Number.isFinite(heading.theta)) return heading.theta;
      throw problemAt(place, 'theta must be a finite number of radians.');
    }
    if ('unit' in heading) return Math.atan2(heading.unit[1], heading.unit[0]);
    const [dx, dy] = heading.direction.map(toDouble);
    if (dx === 0 && dy === 0) throw problemAt(place, 'the direction [0, 0] points nowhere. Give another, or theta.');
    return Math.atan2(this.system.crs === 'lonlat' ? dy * degreeAspectRatio(latitude) : dy, dx);
  }

  private distanceFromEnd([x, y]: Point): number {
    const last = this.x.length - 1;
    return Math.hypot(x - this.x[last], y - this.y[last]);
  }

  private extend(name: string, points: readonly Point[], { place }: Entry): void {
    if (points.length > 0 && this.x.length > 0 && !this.mayJump) {
      const [first, second = first] = points;
      const step = Math.hypot(second[0] - first[0], second[1] - first[1]);
      if (this.distanceFromEnd(first) > MAX_GAP_SHARE * step) {
        const found = `a track is one line, and a line of ${quote(name)} does not start where the one before it ends`;
        throw problemAt(place, `${found}. ${CHOOSE_ONE} For a table of positions, give the option columns.`);
      }
    }
    // A vehicle that stands still repeats its position, which is no fault here.
    for (const point of points) if (this.distanceFromEnd(point) !== 0) this.push(point);
  }

  private push([x, y]: Point): void {
    checkObjectCount(this.x.push(x), this.context.limits);
    this.y.push(y);
  }
}

function checkMoves({ x, y, options }: TrackDraft): void {
  if (x.some((_, at) => x[at] !== x[0] || y[at] !== y[0])) return;
  const found =
    x.length === 0 ? 'has no line and no poses, or only single points' : 'has only one position, so it never moves';
  const cure = options.where
    ? 'Check the option where.'
    : 'Send poses, one line or a table of x,y, with at least two positions that differ.';
  throw new Problem('invalid-input', `The track ${found}. ${cure}`);
}

export function readTrack(source: Source, options: SceneOptions, context: ReadContext): GivenTrack {
  const draft = readLineDraft(source, context, POINT_LIMIT, (reading) => new TrackDraft(options, reading));
  const system = draft.settleSystem();
  checkMoves(draft);
  const { x, y, theta, kind } = draft;
  return { ...system, x, y, theta: kind === 'poses' ? theta : undefined };
}
