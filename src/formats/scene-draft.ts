// Every reader of geometry adds its objects to a SceneDraft, so that all formats name objects, skip what is
// degenerate and settle the reference system in the same way.
import { tooLarge } from '../base/limits.ts';
import { describePlace, type Place, type Problem, problemAt, quote } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import type { DipoleCalculus } from '../calculi/dipole-calculus.ts';
import { type Coordinate, coordinateToJson, toDouble, toRational } from '../geometry/exact/coordinate.ts';
import { type Heading, poseEnd } from '../geometry/pose.ts';
import type { Crs, Dipole, Position, Scene } from '../geometry/scene.ts';
import { agreedCalculus } from './body.ts';
import type { ReferenceSystem } from './crs.ts';
import type { ReadContext } from './source.ts';

export interface SceneOptions {
  calculus?: string;
  crs?: Crs;
  idProperty?: string;
}

/** Where an object comes from: a feature, a row or a record. One without a name is named by its index. */
export interface Entry {
  name?: string;
  place: Place;
  properties?: Dipole['properties'];
}

/** The lines and rings of one geometry, and how many lone points it has. */
export interface Shape {
  lines: Position[][];
  points: number;
}

function sameCoordinate(a: Coordinate, b: Coordinate): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && a.n === b.n && a.d === b.d);
}

function samePosition(a: Position, b: Position): boolean {
  return sameCoordinate(a[0], b[0]) && sameCoordinate(a[1], b[1]);
}

/** A reader that passes on what `Number` made of a bad cell would otherwise fail much later, with no place to name. */
function checkFinite(position: Position, place: Place): void {
  const isValid = (value: Coordinate): boolean => typeof value === 'object' || Number.isFinite(value);
  if (!isValid(position[0]) || !isValid(position[1]))
    throw problemAt(place, 'a coordinate is missing or no finite number.');
}

/**
 * A pose is written as a short dipole, whose tip may lie just past the edge of the map. End points get this margin so
 * that such a reply can be read back.
 */
const POSE_TIP_MARGIN_DEGREES = 0.002;

function inLonlatRange([x, y]: Position, margin = 0): boolean {
  return Math.abs(toDouble(x)) <= 180 + margin && Math.abs(toDouble(y)) <= 90 + margin;
}

function outOfLonlatRange(position: Position, place: Place): Problem {
  const cure = 'Longitude comes first, within ±180, then latitude, within ±90. For other units, use the crs planar.';
  return problemAt(place, `(${position.map(coordinateToJson).join(', ')}) is out of range under lonlat. ${cure}`);
}

/** Says what is wrong with a line or a ring, if anything. One with no positions is valid, and counts as empty. */
export function lineError(line: readonly Position[], ring: boolean): string | undefined {
  if (line.length === 1) return 'a line needs two positions or more, and this has one.';
  if (!ring || line.length === 0 || samePosition(line[0], line[line.length - 1])) return undefined;
  return 'this ring does not end where it starts. Repeat its first position at the end.';
}

export function checkObjectCount(count: number, limits: Limits): void {
  if (count <= limits.maxNodes) return;
  throw tooLarge(limits, 'maxNodes', 'The geometry has too many segments or poses', 'Clip it, or simplify its lines.');
}

/** Collects geometry while it is read. */
export class SceneDraft {
  kind: Scene['kind'] = 'dipoles';
  /** The calculus that the option or the input names, if either does. */
  calculus: DipoleCalculus | undefined;
  /** Set where the input is presumed to be longitude and latitude, unless a coordinate is out of range for that. */
  lonlatIfInRange = false;
  /** Set by the reader once an entry has the property or column that the option `idProperty` names. */
  idPropertyFound = false;
  private readonly dipoles: Dipole[] = [];
  /** Where each name was first used. A shape "a" of several segments takes "a" as well as "a:0", "a:1" and so on. */
  private readonly placesOfDipoles = new Map<string, Place>();
  private readonly placesOfShapes = new Map<string, Place>();
  private entryCount = 0;
  private system?: ReferenceSystem;
  private crs?: Crs;

  constructor(
    readonly options: SceneOptions,
    readonly context: ReadContext,
  ) {
    this.crs = options.crs;
    this.calculus = agreedCalculus(undefined, options.calculus, context.catalog);
  }

  /** Takes the value of the input's `calculus` member, which must agree with the option. */
  stateCalculus(member: unknown): void {
    this.calculus = agreedCalculus(member, this.options.calculus, this.context.catalog);
  }

  /** Takes the system that a `crs` member or an SRID states. It must agree with the option and with earlier ones. */
  stateSystem(system: ReferenceSystem, place: Place): void {
    if (this.system && this.system.name !== system.name) {
      const both = `${quote(system.name)} differs from ${quote(this.system.name)} before it`;
      throw problemAt(place, `the reference system ${both}. Transform all geometry into one.`);
    }
    if (system.crs && this.options.crs && system.crs !== this.options.crs) {
      const both = `the input says ${system.crs} and the crs option says ${this.options.crs}`;
      throw problemAt(place, `${both}. Drop one, or make them agree.`);
    }
    this.system = system;
    this.crs = system.crs ?? this.crs;
    if (!system.crs) this.lonlatIfInRange = true;
  }

  /** Takes the system that the names of columns suggest. It counts only if nothing else has set one. */
  suggestCrs(crs: Crs | undefined): void {
    this.crs ??= crs;
  }

  /** Adds a dipole for each segment. If there are several, they are numbered across all the lines of the shape. */
  addShape(entry: Entry, { lines, points }: Shape): void {
    const name = this.nameOf(entry);
    const segments = lines.reduce((count, line) => count + Math.max(0, line.length - 1), 0);
    if (points > 0) this.warnOfSkipped('skipped-point', name, entry, points > 1 ? `${points} points` : 'a point');
    else if (segments === 0) this.warnOfSkipped('skipped-empty', name, entry, 'an empty geometry');
    if (segments > 0) this.reserveName(this.placesOfShapes, name, entry.place);
    let segment = 0;
    for (const line of lines) {
      for (let at = 1; at < line.length; at++) {
        const id = segments > 1 ? `${name}:${segment++}` : name;
        this.addDipole(id, line[at - 1], line[at], entry);
      }
    }
  }

  addSegment(entry: Entry, start: Position, end: Position): void {
    this.addDipole(this.nameOf(entry), start, end, entry);
  }

  addPose(entry: Entry, position: Position, heading: Heading): void {
    checkFinite(position, entry.place);
    if (this.crs === 'lonlat' && !inLonlatRange(position)) throw outOfLonlatRange(position, entry.place);
    this.addSegment(entry, position, poseEnd(position, heading, this.crs ?? 'planar'));
  }

  addInterval(entry: Entry, start: Coordinate, end: Coordinate): void {
    checkFinite([start, end], entry.place);
    const [from, to] = [toRational(start), toRational(end)];
    if (to.n * from.d < from.n * to.d) {
      const ends = `ends at ${coordinateToJson(end)}, before its start at ${coordinateToJson(start)}`;
      throw problemAt(entry.place, `this interval ${ends}. Swap them.`);
    }
    this.addSegment(entry, [start, 0], [end, 0]);
  }

  build(): Scene {
    const { kind, dipoles, crs } = this;
    const margin = crs === 'lonlat' ? POSE_TIP_MARGIN_DEGREES : 0;
    const outlier = dipoles.find(({ start, end }) => !inLonlatRange(start) || !inLonlatRange(end, margin));
    if (outlier && crs === 'lonlat') {
      const position = inLonlatRange(outlier.start) ? outlier.end : outlier.start;
      throw outOfLonlatRange(position, outlier.place as Place);
    }
    const guessed = this.lonlatIfInRange && !outlier ? 'lonlat' : 'planar';
    return { kind, dipoles, crs: crs ?? guessed, crsGuessed: !crs };
  }

  /** Call this once for each entry, since it also counts them. */
  private nameOf({ name }: Entry): string {
    const index = this.entryCount++;
    return name ?? String(index);
  }

  private warnOfSkipped(code: string, name: string, { place }: Entry, what: string): void {
    this.context.warnings.add(code, `Skipped ${what}: ${quote(name)} at ${describePlace(place)}.`);
  }

  private reserveName(taken: Map<string, Place>, name: string, place: Place): void {
    const first = taken.get(name);
    if (first) {
      const cure = 'Make the names differ; in GeoJSON and CSV, idProperty can choose other ones.';
      throw problemAt(place, `the name ${quote(name)} is used at ${describePlace(first)} too. ${cure}`);
    }
    taken.set(name, place);
  }

  private addDipole(id: string, start: Position, end: Position, entry: Entry): void {
    const { place, properties } = entry;
    checkFinite(start, place);
    checkFinite(end, place);
    if (samePosition(start, end)) {
      this.warnOfSkipped('skipped-zero-length', id, entry, 'a segment of no length');
      return;
    }
    checkObjectCount(this.dipoles.length + 1, this.context.limits);
    this.reserveName(this.placesOfDipoles, id, place);
    this.dipoles.push(properties ? { id, start, end, place, properties } : { id, start, end, place });
  }
}
