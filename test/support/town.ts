// A small town with an input for each search, for the tests of the interfaces. The searches have tests of their own.
import { townMap } from '../../bench/streets/maps.ts';
import { Roads } from '../../bench/streets/roads.ts';
import { seededTown } from '../../bench/streets/towns.ts';
import { driveCase, sketchCase } from '../../bench/streets/variants.ts';

export const withoutTimes = (reply) =>
  JSON.parse(JSON.stringify(reply, (name, value) => (name === 'solveMs' ? 0 : value)));

export const lineString = (coordinates) => ({ type: 'LineString', coordinates });
export const feature = (id, geometry, properties = {}) => ({ type: 'Feature', id, properties, geometry });
export const collection = (features, srs = undefined) => ({
  type: 'FeatureCollection',
  crs: srs && { type: 'name', properties: { name: srs } },
  features,
});

const PLAN = ['old', 600, 1] as const;
export const townPlan = townMap(...PLAN);
const roads = new Roads(townPlan);
export const drive = driveCase(roads, 1, 0);
export const sketch = sketchCase(roads, 1, 0, 'exact');

const sketched = new Set([...sketch.truth.values()].flat().map((id) => id.split(':')[0]));
const isDriven = ([x, y]) => drive.truth.some(([east, north]) => Math.hypot(east - x, north - y) < 5);
/** Only the streets that the drive touches or the sketch shows are kept, which makes each search several times quicker. */
const streets = seededTown(...PLAN).filter(({ name, points }) => sketched.has(name) || points.some(isDriven));

/** The town as GeoJSON, with its positions moved by `place`. */
export const townIn = (srs, place = (point) => point) =>
  collection(
    streets.map(({ name, points }) => feature(name, lineString(points.map(place)), { highway: 'yes' })),
    srs,
  );

export const TOWN = townIn('planar');

const { x, y, theta } = drive.track;
export const TRACK = { poses: Array.from(x, (_, at) => ({ x: x[at], y: y[at], theta: theta[at] })) };
export const SKETCH = collection(sketch.lines.map(({ name, strokes }) => feature(name, lineString(strokes[0]))));
export const PATTERN = { calculus: 'dra-fp', constraints: [{ from: 'a', to: 'b', relations: ['ells'] }] };
export const INPUTS = { matches: PATTERN, locations: TRACK, alignments: SKETCH };

/** How far a position is from where the drive really ended, which `place` moves as it did the town. */
export function errorOf([east, north], place = (point) => point) {
  const [trueEast, trueNorth] = place(drive.truth.at(-1));
  return Math.hypot(east - trueEast, north - trueNorth);
}
