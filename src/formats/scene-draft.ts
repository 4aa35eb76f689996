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

/** A feature, a row or a record. Without a name it is known by its index. */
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

function same(a: Coordinate, b: Coordinate): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && a.n === b.n && a.d === b.d);
}

function samePosition(a: Position, b: Position): boolean {
  return same(a[0], b[0]) && same(a[1], b[1]);
}

/** A pose at the edge of the map has its tip just past it, and its reply must read back. */
const TIP_DEGREES = 0.002;

function onEarth([x, y]: Position, slack = 0): boolean {
  return Math.abs(toDouble(x)) <= 180 + slack && Math.abs(toDouble(y)) <= 90 + slack;
}

function offEarth(position: Position, place: Place): Problem {
  const cure = 'Longitude comes first, within ±180, then latitude, within ±90. For other units, use the crs planar.';
  return problemAt(place, `(${position.map(coordinateToJson).join(', ')}) is out of range under lonlat. ${cure}`);
}

/** What is wrong with a line or a ring, if anything. One with no positions is merely empty. */
export function lineFault(line: readonly Position[], ring: boolean): string | undefined {
  if (line.length === 1) return 'a line needs two positions or more, and this has one.';
  if (!ring || line.length === 0 || samePosition(line[0], line[line.length - 1])) return undefined;
  return 'this ring does not end where it starts. Repeat its first position at the end.';
}

export function checkObjectCount(count: number, limits: Limits): void {
  if (count <= limits.maxNodes) return;
  throw tooLarge(limits, 'maxNodes', 'The geometry has too many segments or poses', 'Clip it, or simplify its lines.');
}

/** Geometry while it is read, with the rules for names, skipping and the crs that hold in every format. */
export class SceneDraft {
  kind: Scene['kind'] = 'dipoles';
  /** The calculus that the option or the input names, if either does. */
  calculus: DipoleCalculus | undefined;
  /** The format means longitude and latitude unless the range says otherwise. */
  presumeLonlat = false;
  /** Some entry had the `idProperty`. */
  idPropertyFound = false;
  private readonly dipoles: Dipole[] = [];
  private readonly places = new Map<string, Place>();
  private readonly entryPlaces = new Map<string, Place>();
  private entries = 0;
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

  /** A `crs` member or an SRID. It must agree with the option, and with every other one in the input. */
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
    if (!system.crs) this.presumeLonlat = true;
  }

  /** What column names say. The option overrides it. */
  suggestCrs(crs: Crs | undefined): void {
    this.crs ??= crs;
  }

  addShape(entry: Entry, { lines, points }: Shape): void {
    const name = this.nameOf(entry);
    const segments = lines.reduce((count, line) => count + Math.max(0, line.length - 1), 0);
    if (points > 0) this.skip('skipped-point', name, entry, points > 1 ? `${points} points` : 'a point');
    else if (segments === 0) this.skip('skipped-empty', name, entry, 'an empty geometry');
    if (segments > 0) this.claim(this.entryPlaces, name, entry.place);
    let segment = 0;
    for (const line of lines) {
      for (let at = 1; at < line.length; at++) {
        this.push(segments > 1 ? `${name}:${segment++}` : name, line[at - 1], line[at], entry);
      }
    }
  }

  addSegment(entry: Entry, start: Position, end: Position): void {
    this.push(this.nameOf(entry), start, end, entry);
  }

  addPose(entry: Entry, position: Position, heading: Heading): void {
    if (this.crs === 'lonlat' && !onEarth(position)) throw offEarth(position, entry.place);
    this.addSegment(entry, position, poseEnd(position, heading, this.crs ?? 'planar'));
  }

  addInterval(entry: Entry, start: Coordinate, end: Coordinate): void {
    const [from, to] = [toRational(start), toRational(end)];
    if (to.n * from.d < from.n * to.d) {
      const ends = `ends at ${coordinateToJson(end)}, before its start at ${coordinateToJson(start)}`;
      throw problemAt(entry.place, `this interval ${ends}. Swap them.`);
    }
    this.addSegment(entry, [start, 0], [end, 0]);
  }

  build(): Scene {
    const { kind, dipoles, crs } = this;
    const slack = crs === 'lonlat' ? TIP_DEGREES : 0;
    const stray = dipoles.find(({ start, end }) => !onEarth(start) || !onEarth(end, slack));
    if (stray && crs === 'lonlat') throw offEarth(onEarth(stray.start) ? stray.end : stray.start, stray.place as Place);
    return { kind, dipoles, crs: crs ?? (this.presumeLonlat && !stray ? 'lonlat' : 'planar'), crsGuessed: !crs };
  }

  private nameOf({ name }: Entry): string {
    const index = this.entries++;
    return name ?? String(index);
  }

  private skip(code: string, name: string, { place }: Entry, what: string): void {
    this.context.warnings.add(code, `Skipped ${what}: ${quote(name)} at ${describePlace(place)}.`);
  }

  private claim(taken: Map<string, Place>, name: string, place: Place): void {
    const first = taken.get(name);
    if (first) {
      const cure = 'Make the names differ; in GeoJSON and CSV, idProperty can choose other ones.';
      throw problemAt(place, `the name ${quote(name)} is used at ${describePlace(first)} too. ${cure}`);
    }
    taken.set(name, place);
  }

  private push(id: string, start: Position, end: Position, entry: Entry): void {
    const { place, properties } = entry;
    if (samePosition(start, end)) {
      this.skip('skipped-zero-length', id, entry, 'a segment of no length');
      return;
    }
    checkObjectCount(this.dipoles.length + 1, this.context.limits);
    this.claim(this.places, id, place);
    this.dipoles.push(properties ? { id, start, end, place, properties } : { id, start, end, place });
  }
}
