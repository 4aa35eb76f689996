// Every reader of geometry adds its objects to a SceneDraft, so that all formats name and filter objects, turn their
// axes, skip what is degenerate and settle the reference system in the same way.
import { tooLarge } from '../base/limits.ts';
import { describePlace, type Place, Problem, problemAt, quote } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import type { ListedCalculus } from '../calculi/listed-calculus.ts';
import { type Coordinate, coordinateToJson, toRational } from '../geometry/exact/coordinate.ts';
import { type Heading, poseEnd } from '../geometry/pose.ts';
import type { Dipole, Position, Scene } from '../geometry/scene.ts';
import { agreedCalculus } from './body.ts';
import { SystemDraft } from './crs/system-draft.ts';
import { FormatOptions } from './draft/format-options.ts';
import { ObjectNames } from './draft/object-names.ts';
import type { SceneOptions } from './draft/options.ts';
import { hasNaN, type Shape, samePosition, segmentCount } from './draft/shape.ts';
import { PropertyFilter } from './draft/where.ts';
import { type Frame, headingToEnu, positionToEnu } from './poses/frames.ts';
import type { ReadContext } from './source.ts';

/** Where an object comes from: a feature, a row or a record. One without a name is named by its index. */
export interface Entry {
  name?: string;
  place: Place;
  properties?: Dipole['properties'];
}

/** A reader that passes on a missing or infinite value would otherwise fail much later, with no place to name. */
function checkFinite(position: Position, place: Place): void {
  const isValid = (value: Coordinate): boolean => typeof value === 'object' || Number.isFinite(value);
  if (!isValid(position[0]) || !isValid(position[1]))
    throw problemAt(place, 'a coordinate is missing or no finite number.');
}

export function headingHasNaN(heading: Heading): boolean {
  if ('theta' in heading) return Number.isNaN(heading.theta);
  return hasNaN('unit' in heading ? heading.unit : heading.direction);
}

export function checkObjectCount(count: number, limits: Limits): void {
  if (count <= limits.maxNodes) return;
  const cure = 'Clip it, simplify its lines before you send it, or keep a part with the option where.';
  throw tooLarge(limits, 'maxNodes', 'The geometry has too many segments or poses', cure);
}

/** Collects geometry while it is read. */
export class SceneDraft {
  kind: Scene['kind'] = 'dipoles';
  /** The calculus that the option or the input names, if either does. */
  calculus: ListedCalculus | undefined;
  /**
   * The frames in which positions and headings are added. Both begin as the option says. A reader sets one where the
   * file tells, as it does when it names its longitudes and latitudes.
   */
  positionFrame: Frame;
  headingFrame: Frame;
  /** Whether a name that is used twice is an error. Otherwise the second gets a suffix and a warning. */
  refuseRepeats: boolean;
  /** Set by the reader once an entry has the property or column that the option `idProperty` names. */
  idPropertyFound = false;
  /** Whether the input can only be one track. Rows of two numbers then need no header. */
  readonly isOneTrack: boolean = false;
  readonly system: SystemDraft;
  readonly formatOptions: FormatOptions;
  private readonly filter: PropertyFilter;
  private readonly dipoles: Dipole[] = [];
  /** A shape "a" of several segments takes "a" among the shapes, and "a:0", "a:1" and so on among the dipoles. */
  protected readonly shapeNames: ObjectNames;
  private readonly dipoleNames: ObjectNames;
  private entryCount = 0;
  private track = 0;
  private trackCount = 1;
  private readonly namedTracks = new Map<string, number>();

  constructor(
    readonly options: SceneOptions,
    readonly context: ReadContext,
  ) {
    if (options.names !== undefined && options.idProperty !== undefined) {
      throw new Problem('invalid-input', 'The options names and idProperty both choose the names. Drop one.');
    }
    this.calculus = agreedCalculus(undefined, options.calculus, context.catalog);
    this.positionFrame = this.headingFrame = options.frame ?? 'enu';
    this.refuseRepeats = options.idProperty !== undefined;
    this.system = new SystemDraft(options, context.warnings);
    this.formatOptions = new FormatOptions(options);
    this.filter = new PropertyFilter(options.where);
    this.shapeNames = new ObjectNames(context.warnings);
    this.dipoleNames = new ObjectNames(context.warnings);
  }

  /** Takes the value of the input's `calculus` member, which must agree with the option. */
  stateCalculus(member: unknown): void {
    this.calculus = agreedCalculus(member, this.options.calculus, this.context.catalog);
  }

  /** Whether the option `where` keeps an object. The methods that add one ask this, but a reader may save work by it. */
  accepts(properties: Entry['properties']): boolean {
    return this.filter.accepts(properties);
  }

  /** The properties that the option `where` tests. */
  get whereKeys(): string[] {
    return this.filter.keys;
  }

  /** Counts an entry that the reader leaves out, so that the indexes of the later ones stay their places in the file. */
  skipEntry(): void {
    this.entryCount++;
  }

  /** Objects that are added one by one form a track, for pairs=consecutive. This goes on with, or begins, a named one. */
  switchTrack(name: string): void {
    this.track = this.namedTracks.get(name) ?? this.trackCount++;
    this.namedTracks.set(name, this.track);
  }

  /**
   * Adds a dipole for each segment. If there are several, they are numbered across all the lines of the shape. A line
   * breaks at a position that is NaN.
   */
  addShape(entry: Entry, shape: Shape): void {
    const given = this.admit(entry);
    if (given === undefined) return;
    const { lines, points } = shape;
    const segments = segmentCount(shape);
    if (points > 0) this.warnOfSkipped('skipped-point', given, entry, points > 1 ? `${points} points` : 'a point');
    else if (segments === 0) this.warnOfSkipped('skipped-empty', given, entry, 'an empty geometry');
    if (segments === 0) return;
    const name = this.shapeNames.claim(given, entry.place, this.refuseRepeats);
    this.addLines(name, shape, entry);
    if (shape.gapsAreReported) return;
    const lost = lines.reduce((count, line) => count + line.filter(hasNaN).length, 0);
    if (lost > 0)
      this.warnOfSkipped('skipped-nan', name, entry, `${lost > 1 ? `${lost} NaN positions` : 'a NaN position'}`);
  }

  addSegment(entry: Entry, start: Position, end: Position): void {
    const name = this.admitUnlessNaN(entry, hasNaN(start) || hasNaN(end), 'a segment');
    if (name === undefined) return;
    this.addDipole(name, this.toEnu(start, entry), this.toEnu(end, entry), entry);
  }

  addPose(entry: Entry, given: Position, heading: Heading): void {
    const name = this.admitUnlessNaN(entry, hasNaN(given) || headingHasNaN(heading), 'a pose');
    if (name === undefined) return;
    const position = this.toEnu(given, entry);
    this.system.checkRange(position, entry.place);
    const tip = poseEnd(position, headingToEnu(heading, this.headingFrame), this.system.crs ?? 'planar');
    this.addDipole(name, position, tip, entry);
  }

  addInterval(entry: Entry, start: Coordinate, end: Coordinate): void {
    if (this.positionFrame !== 'enu') throw new Problem('invalid-input', 'Intervals have no frame. Leave frame out.');
    const name = this.admitUnlessNaN(entry, hasNaN([start, end]), 'an interval');
    if (name === undefined) return;
    checkFinite([start, end], entry.place);
    const [from, to] = [toRational(start), toRational(end)];
    if (to.n * from.d < from.n * to.d) {
      const ends = `ends at ${coordinateToJson(end)}, before its start at ${coordinateToJson(start)}`;
      throw problemAt(entry.place, `this interval ${ends}. Swap them.`);
    }
    this.addDipole(name, [start, 0], [end, 0], entry);
  }

  build(): Scene {
    const { kind, dipoles } = this;
    this.formatOptions.refuseUnused();
    this.filter.finish(this.context.warnings);
    return { kind, dipoles, ...this.system.settle(dipoles) };
  }

  /** Counts an entry. Returns its name, or undefined if the option `where` leaves it out. */
  private admit({ name, properties }: Entry): string | undefined {
    const index = this.entryCount++;
    if (!this.filter.accepts(properties)) return undefined;
    return name === undefined || this.options.names === 'index' ? String(index) : name;
  }

  protected admitUnlessNaN(entry: Entry, isLost: boolean, what: string): string | undefined {
    const name = this.admit(entry);
    if (name === undefined || !isLost) return name;
    this.warnOfSkipped('skipped-nan', name, entry, `${what} with a NaN`);
    return undefined;
  }

  protected toEnu(position: Position, { place }: Entry): Position {
    checkFinite(position, place);
    return positionToEnu(position, this.positionFrame);
  }

  private endTrack(): void {
    this.track = this.trackCount++;
  }

  protected addLines(name: string, shape: Shape, entry: Entry): void {
    const isNumbered = segmentCount(shape) > 1;
    let segment = 0;
    const nextId = (): string => (isNumbered ? `${name}:${segment++}` : name);
    for (const line of shape.lines) this.addLine(line, nextId, entry);
  }

  private addLine(line: readonly Position[], nextId: () => string, entry: Entry): void {
    this.endTrack();
    let previous: Position | undefined;
    for (const [at, given] of line.entries()) {
      const position = hasNaN(given) ? undefined : this.toEnu(given, entry);
      // A segment that is skipped uses up its number too, so the others keep their names.
      const id = at > 0 ? nextId() : '';
      if (previous && position) this.addDipole(id, previous, position, entry);
      if (!position) this.endTrack();
      previous = position;
    }
    this.endTrack();
  }

  protected warnOfSkipped(code: string, name: string, { place }: Entry, what: string): void {
    this.context.warnings.add(code, `Skipped ${what}: ${quote(name)} at ${describePlace(place)}.`);
  }

  protected addDipole(name: string, start: Position, end: Position, entry: Entry): void {
    const { place, properties } = entry;
    const { track } = this;
    if (samePosition(start, end)) {
      this.warnOfSkipped('skipped-zero-length', name, entry, 'a segment of no length');
      return;
    }
    checkObjectCount(this.dipoles.length + 1, this.context.limits);
    const id = this.dipoleNames.claim(name, place, this.refuseRepeats);
    this.dipoles.push(properties ? { id, start, end, place, track, properties } : { id, start, end, place, track });
  }
}
