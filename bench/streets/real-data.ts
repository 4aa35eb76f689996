// Loads recorded drives and people's sketches, each with its truth.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { XY } from '../../src/streets/estimate.ts';
import type { Case } from './cases.ts';
import type { Drive } from './drives.ts';
import { type BenchMap, mapOfScene, readGeometry, toXY } from './maps.ts';
import { bearing, distance, type Polyline } from './plane.ts';
import type { Sketch } from './sketches.ts';

interface SketchFile {
  map: unknown;
  sketch: { features: { id: string; geometry: { coordinates: XY[] } }[] };
  truth: Record<string, string[]>;
}

const WINDOW_LENGTH = 800;
const WINDOW_STEP = 100;

function namesEndingIn(folder: string, ending: string): string[] {
  const files = readdirSync(folder).filter((file) => file.endsWith(ending));
  if (files.length === 0) throw new Error(`${folder} has no file whose name ends in ${ending}`);
  return files.sort().map((file) => basename(file, ending));
}

/** The reader of KML drops a fix that repeats the one before it, after which fix k would not belong to pose k. */
function readFixes(file: string): XY[] {
  const [, text = ''] = /<coordinates>([^<]*)</.exec(readFileSync(file, 'utf8')) ?? [];
  const fixes = text.trim().split(/\s+/);
  return fixes.map((fix) => fix.split(',', 2).map(Number) as XY);
}

/** The first and the last index of each window, by the distance that was really driven. */
function windowsOf(truth: Polyline): [first: number, last: number][] {
  const driven = [0];
  for (let index = 1; index < truth.length; index++) {
    driven.push(driven[index - 1] + distance(truth[index - 1], truth[index]));
  }
  const indexAt = (metres: number): number => driven.findIndex((total) => total >= metres);
  const count = Math.floor((driven[driven.length - 1] - WINDOW_LENGTH) / WINDOW_STEP) + 1;
  return Array.from({ length: count }, (_, k) => [indexAt(k * WINDOW_STEP), indexAt(k * WINDOW_STEP + WINDOW_LENGTH)]);
}

function windowsOfDrive(folder: string, name: string, map: BenchMap): Case<Drive>[] {
  const { dipoles: poses } = readGeometry({ content: readFileSync(join(folder, `${name}-odometry.txt`)) });
  // The GPS may run on for a few fixes after the last pose.
  const fixes = readFixes(join(folder, `${name}-truth.kml`)).slice(0, poses.length);
  const truth = fixes.map(map.toMetres);
  if (truth.length !== poses.length)
    throw new Error(`Drive ${name} has ${poses.length} poses but ${truth.length} fixes`);
  const [x, y] = [0, 1].map((axis) => Float64Array.from(poses, ({ start }) => toXY(start)[axis]));
  const theta = Float64Array.from(poses, ({ start, end }) => bearing(toXY(start), toXY(end)));
  return windowsOf(truth).map(([first, last], index) => {
    const track = { x: x.slice(first, last + 1), y: y.slice(first, last + 1), theta: theta.slice(first, last + 1) };
    const input = { track, options: {}, truth: truth.slice(first, last + 1) };
    return { name: `${name} from ${index * WINDOW_STEP} m`, map, input };
  });
}

/**
 * The windows of 800 m, one every 100 m, of each drive in a folder, on all of the folder's maps together. A drive is
 * `NAME-odometry.txt`, its GPS fixes are `NAME-truth.kml`, and its streets are `NAME.osm`.
 */
export function readDrives(folder: string): Case<Drive>[] {
  const scenes = namesEndingIn(folder, '.osm').map((name) =>
    readGeometry({ content: readFileSync(join(folder, `${name}.osm`)) }),
  );
  // A way that is in two of the files is kept once.
  const dipoles = new Map(scenes.flatMap((scene) => scene.dipoles.map((dipole) => [dipole.id, dipole] as const)));
  const map = mapOfScene('their maps together', { crs: 'lonlat', dipoles: [...dipoles.values()] });
  return namesEndingIn(folder, '-odometry.txt').flatMap((name) => windowsOfDrive(folder, name, map));
}

function withoutRepeats(points: Polyline): XY[] {
  return points.filter((point, index) => index === 0 || distance(points[index - 1], point) > 0);
}

/** The sketches in a folder. Each is `NAME.json`, with the GeoJSON `map` and `sketch`, and the `truth` by their ids. */
export function readSketches(folder: string): Case<Sketch>[] {
  return namesEndingIn(folder, '.json').map((name) => {
    const file: SketchFile = JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));
    const map = mapOfScene('their own maps', readGeometry({ value: file.map }, { crs: 'planar' }));
    const ids = map.dipoles.map(({ id }) => id);
    const segmentsOf = (line: string): string[] => ids.filter((id) => id === line || id.startsWith(`${line}:`));
    const truth = new Map(Object.entries(file.truth).map(([line, mapped]) => [line, mapped.flatMap(segmentsOf)]));
    const lines = file.sketch.features
      .map(({ id, geometry }) => ({ name: id, strokes: [withoutRepeats(geometry.coordinates)] }))
      .filter(({ strokes }) => strokes[0].length > 1);
    return { name, map, input: { lines, truth } };
  });
}
