// A robot wakes up somewhere in a town. It has a map and odometry that drifts, but no GPS and no compass. It drives
// on, and asks after each street where it may be, until one place stands out.
// Run: node examples/lost-robot.js [address of the service]
import { randomUUID } from 'node:crypto';
import { call } from './client.js';

/** @typedef {[x: number, y: number]} Point */

/** The town has this many junctions each way. Lengths are in metres. */
const SIZE = 14;
const BLOCK = 100;
/** The odometry makes every length 3% too long, and its heading drifts by about a degree in 100 m. */
const SCALE_ERROR = 1.03;
const DRIFT_PER_METRE = Math.PI / 180 / 100;
const STEP = 2;
const MAX_STREETS = 30;

let seed = 7;
/** The Lehmer generator, so that each run gives the same town and the same drive. @returns {number} */
function random() {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
}

/** @param {number} size @returns {number} */
const noise = (size) => (2 * random() - 1) * size;

/** @type {Point[]} A grid, with each junction pushed a little out of its place. */
const junctions = Array.from({ length: SIZE * SIZE }, (_, at) => [
  (at % SIZE) * BLOCK + noise(20),
  Math.floor(at / SIZE) * BLOCK + noise(20),
]);

/** The pairs of junctions that a street joins. One in six is left out. */
const streets = junctions
  .flatMap((_, at) => [...((at + 1) % SIZE > 0 ? [[at, at + 1]] : []), ...(at >= SIZE ? [[at - SIZE, at]] : [])])
  .filter(() => random() > 1 / 6);

/**
 * Takes any street but the one that the robot came by, unless it is in a dead end.
 * @param {number} here
 * @param {number} previous
 * @returns {number}
 */
function nextJunction(here, previous) {
  const ways = streets.filter((ends) => ends.includes(here) && !ends.includes(previous));
  const [from, to] = ways[Math.floor(random() * ways.length)] ?? [here, previous];
  return from === here ? to : from;
}

/** @type {Point[]} What the robot believes: it starts at the origin, and does not know where north is. */
const odometry = [[0, 0]];
let headingError = noise(Math.PI);

/** @param {Point} from @param {Point} to @returns {void} */
function drive([fromX, fromY], [toX, toY]) {
  const length = Math.hypot(toX - fromX, toY - fromY);
  const steps = Math.ceil(length / STEP);
  for (let step = 0; step < steps; step++) {
    headingError += STEP * DRIFT_PER_METRE + noise(0.003);
    const heading = Math.atan2(toY - fromY, toX - fromX) + headingError;
    const measured = (length / steps) * (SCALE_ERROR + noise(0.02));
    const [x, y] = odometry[odometry.length - 1];
    odometry.push([x + measured * Math.cos(heading), y + measured * Math.sin(heading)]);
  }
}

/** @param {number[]} point @returns {string} */
const formatPoint = (point) => `(${point.map(Math.round).join(', ')})`;

const mapPath = `/v1/maps/town-${randomUUID()}`;
const dipoles = streets.map(([from, to]) => ({ id: `${from}-${to}`, start: junctions[from], end: junctions[to] }));
await call('PUT', mapPath, { dipoles });
console.log(`The town has ${streets.length} streets.`);
try {
  let [previous, here] = streets[Math.floor(streets.length / 2)];
  for (let driven = 0; driven < MAX_STREETS; driven++) {
    [previous, here] = [here, nextJunction(here, previous)];
    drive(junctions[previous], junctions[here]);
    const track = { type: 'LineString', coordinates: odometry };
    /** @type {{ status: string, stats: { length: number }, locations: { confidence: number, position: Point }[] }} */
    const { status, stats, locations } = await call('POST', `${mapPath}/locations?limit=100`, track);
    const likely = locations.filter(({ confidence }) => confidence >= locations[0].confidence / 10);
    const best = `the best has confidence ${locations[0]?.confidence ?? 0}`;
    console.log(`After ${Math.round(stats.length)} m: ${status}; likely places: ${likely.length}; ${best}`);
    if (status !== 'located') continue;
    console.log(`The estimate is ${formatPoint(locations[0].position)}. In truth: ${formatPoint(junctions[here])}.`);
    break;
  }
} finally {
  await call('DELETE', mapPath);
}
