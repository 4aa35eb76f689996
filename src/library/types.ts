// The library's public types. agreement.ts proves that they match the operations' schemas and options.
// A user's compiler must need no types of Node or of a dependency, so these import only the names of the formats.
import type { GeometryInputFormat, NetworkInputFormat } from '../formats/names.ts';

/** The text or the bytes of a file in any format that the operation reads. */
export type Content = string | Uint8Array | ArrayBuffer;

/** A string holds what a number cannot: `"1/3"`. */
export type Coordinate = number | string;

/** Names or patterns, as an array or joined by commas. */
export type RelationsInput = string | readonly string[];

export interface NetworkInput {
  calculus?: string;
  nodes?: readonly (string | number)[];
  constraints: readonly {
    from: string | number;
    to: string | number;
    relations: readonly string[];
    id?: string | number;
  }[];
}

type Named<Members> = readonly ({ id?: string | number } & Members)[];
type Heading = { theta: number } | { direction: readonly Coordinate[] };

/** Dipoles, poses, intervals, or any GeoJSON. */
export type GeometryInput =
  | { dipoles: Named<{ start: readonly Coordinate[]; end: readonly Coordinate[] }>; srs?: string }
  | { poses: Named<{ x: Coordinate; y: Coordinate } & Heading>; srs?: string }
  | { intervals: Named<{ start: Coordinate; end: Coordinate }> }
  | { type: string; features?: unknown; geometry?: unknown; geometries?: unknown; coordinates?: unknown }
  | { type: string; [member: string]: unknown }
  | readonly { type: string }[];

/** What bounds one call. Each has the default and the range of the setting of the same name. */
export interface Limits {
  maxBodyBytes?: number;
  maxNodes?: number;
  /** If only `maxNodes` is given, that bounds a map too. */
  maxMapObjects?: number;
  maxConstraints?: number;
  maxKnownPairs?: number;
  maxSearchNodes?: number;
  maxTrackPoints?: number;
  maxSketchLines?: number;
  maxSketchPoints?: number;
  maxNesting?: number;
  maxDigits?: number;
  maxTimeoutMs?: number;
  /** Bounds the solver's arrays. The heap is the caller's own. */
  workerMemoryMb?: number;
}

export interface ReadOptions {
  /** The calculus, where the input does not name it. */
  calculus?: string;
  /** The format of text or bytes. By default the content decides. */
  input?: NetworkInputFormat;
  /** The encoding of bytes that have no byte-order mark and are not UTF-8. */
  charset?: string;
}

export interface SolverOptions extends ReadOptions {
  /** The default is 30,000. */
  timeoutMs?: number;
}

export interface GeometryOptions extends Omit<SolverOptions, 'input' | 'calculus'> {
  /** The format of text or bytes. By default the content decides. */
  input?: GeometryInputFormat;
  /** The property, tag or column that names an object. */
  idProperty?: string;
  /** Name objects by their place in the file, whatever ids they have. */
  names?: 'index';
  crs?: 'planar' | 'lonlat';
  /** The layer to read, where a file has several. */
  layer?: string;
  /** The topic to read, where a ROS bag has several with poses. */
  topic?: string;
  /** Conditions on properties or tags, which must all hold: `key`, `key=a,b` or `key!=a,b`. */
  where?: string | readonly string[];
  /** A table's columns in order, with `_` for one to pass over: `'x,y,_,theta'`. It replaces any header. */
  columns?: string;
  /** The input's axes. The default is `enu`: x east or right, y north or up. Results are always `enu`. */
  frame?: 'enu' | 'ned' | 'camera' | 'screen';
}

export interface MapOptions extends GeometryOptions {
  /** The calculus, where the input does not name it. */
  calculus?: string;
  /** First merge end points closer than this. */
  snap?: number;
  /** After `snap`, join lines that meet with no third, and drop vertices while the result stays this close. */
  simplify?: number;
  /** Lengths are metres on the ground, in any known reference system. Without it they are map units in a planar one. */
  unit?: 'metre' | 'meter';
}

export interface QualifyOptions extends MapOptions {
  pairs?: 'all' | 'connected' | 'local' | 'intersecting' | 'within' | 'consecutive';
  /** With `pairs: 'within'`. Like all lengths, metres under `lonlat` or with `unit`. */
  distance?: number;
  /** Every point may be off by this much. */
  tolerance?: number;
  /** A pose's heading may be off by this many radians. */
  angleTolerance?: number;
}

export interface ClosureOptions extends SolverOptions {
  /** List only pairs with at most this many relations left. */
  maxRelations?: number;
  /** List only pairs among these nodes. */
  nodes?: readonly (string | number)[];
}

export interface ScenariosOptions extends SolverOptions {
  limit?: number | 'all';
  countOnly?: boolean;
}

export interface ProjectionOptions extends SolverOptions {
  /** The calculus to project into. */
  to?: string;
  /** Close the network first, then keep these nodes. */
  nodes?: readonly (string | number)[];
}

export interface ExplanationOptions extends SolverOptions {
  /** With `to`: the pair to explain. With neither: why closure refutes the network. */
  from?: string | number;
  to?: string | number;
}

export interface ConsistencyOptions extends SolverOptions {
  /** Another seed tries other drawings. */
  seed?: number;
}

export interface Warning {
  code: string;
  message: string;
}

export interface Constraint {
  from: string;
  to: string;
  relations: string[];
  id?: string;
}

export interface Network {
  calculus: string;
  nodes: string[];
  constraints: Constraint[];
}

export interface NamedNetwork extends Network {
  /** From the header of a GQR file. */
  name?: string;
  warnings?: Warning[];
}

export interface Dipole {
  id: string;
  start: [x: Coordinate, y: Coordinate];
  end: [x: Coordinate, y: Coordinate];
  /** With `simplify`: the names of the segments that it stands for, in order from its start. */
  sources?: string[];
}

export type ClosureStatus = 'closed' | 'inconsistent' | 'unknown';

export interface Qualification extends Network {
  dipoles: Dipole[];
  crs: 'planar' | 'lonlat';
  /** The reference system, if the input states one: a code such as `EPSG:27700`, or else its WKT. */
  srs?: string;
  warnings: Warning[];
}

export interface Closure extends Network {
  status: ClosureStatus;
  stats: { pairs: number; decided: number; solveMs: number };
  warnings?: Warning[];
}

export interface ScenarioSummary {
  status: 'found' | 'inconsistent' | 'unknown';
  count: number;
  /** No further scenario exists. */
  complete: boolean;
  stats: { solveMs: number };
  warnings?: Warning[];
}

export interface Scenarios extends ScenarioSummary {
  scenarios: Network[];
}

export interface Projection extends Network {
  /** Present whenever the network had to be closed. */
  status?: ClosureStatus;
  lossless: boolean;
  warnings?: Warning[];
}

export interface Explanation extends Network {
  status: ClosureStatus;
  derived: Constraint | null;
  /** `from left via` and `via right to` narrow the pair to `result`. */
  steps: { from: string; via: string; to: string; left: string[]; right: string[]; result: string[] }[];
  warnings?: Warning[];
}

export type Consistency = Network & { stats: { solveMs: number }; warnings?: Warning[] } & (
    | { status: 'consistent'; dipoles: Dipole[] }
    | {
        status: 'inconsistent';
        provedBy: 'closure' | 'search' | 'geometry';
        /** With `geometry`: true if an independent check confirmed the proof, false if it ran out of time. */
        checked?: boolean;
      }
    | { status: 'unknown' }
  );

export interface Relations {
  relations: string[];
}

export interface CalculusSummary {
  id: string;
  name: string;
  aliases: string[];
  size: number;
  hash: string;
}

export interface Calculus extends CalculusSummary {
  identity: string | null;
  relations: { name: string; converse: string; description: string }[];
}

/** A table as `table` gives it, or a parsed algebra of qualreas. */
export type CalculusInput =
  | {
      converse: Readonly<Record<string, string>>;
      composition: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>>;
      name?: string;
      /** By default it is read off the table. */
      identity?: string | null;
      /** Larger for a relation that constrains less. Weights only order the search. */
      weights?: Readonly<Record<string, number>>;
      /** The sets that a search splits a constraint into, such as a tractable class. */
      splitSet?: readonly (readonly string[])[];
    }
  | { Relations: object; TransTable: object };

export interface CalculusOptions {
  /** The format of text or bytes. By default the content decides. */
  input?: 'json' | 'text' | 'gqr' | 'sparq';
  /** The encoding of bytes that have no byte-order mark and are not UTF-8. */
  charset?: string;
}

export interface Table {
  id: string;
  hash: string;
  converse: Record<string, string>;
  composition: Record<string, Record<string, string[]>>;
  /** Only a user's calculus has this member and those below. */
  name?: string;
  identity?: string | null;
  weights?: Record<string, number>;
  splitSet?: string[][];
}

export interface Properties {
  laws: { name: string; holds: boolean; counterexample: string[] | null }[];
  nonAssociativeTriples: number;
  composition: 'strong' | 'weak' | null;
}

export interface Example {
  calculus: string;
  dipoles: Dipole[];
}
