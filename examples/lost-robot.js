// A robot with a map, but no compass and no odometer, drives through a town until only one place fits what it saw.
// Run: node examples/lost-robot.js [address of the service]
import { randomUUID } from 'node:crypto';
import { call } from './client.js';

/** @typedef {{ id: string, start: number[], end: number[] }} Street */

// The letters are corners, and the strokes between them are streets.
const TOWN = `
a-b-c-d-e-f
| | |/| | |
g-h-i j-k-l
|/  | |   |
m-n-o-p-q-r
| |   |\\| |
s-t-u-v-w-x`;
/** The corners that the robot passes, in order. */
const DRIVE = 'tnopjdihb';

/** @type {Record<string, number[]>} For each stroke, the step in columns and rows to one of its corners. */
const STROKES = { '-': [1, 0], '|': [0, 1], '/': [1, -1], '\\': [1, 1] };
const rows = TOWN.split('\n');

/** @param {string} corner @returns {number[]} */
function positionOf(corner) {
  const row = rows.findIndex((line) => line.includes(corner));
  return [rows[row].indexOf(corner), -row];
}

/** @param {string} id @param {string} from @param {string} to @returns {Street} */
function street(id, from, to) {
  return { id, start: positionOf(from), end: positionOf(to) };
}

/**
 * The distinct places at which the matches put one leg of the drive, each written as "d to i".
 * @param {{ nodes: Record<string, string>, reversed: string[] }[]} matches
 * @param {string} legId
 * @returns {string[]}
 */
function placesOfLeg(matches, legId) {
  const places = matches.map(({ nodes, reversed }) => {
    const [from, to] = nodes[legId].split('-');
    return reversed.includes(legId) ? `${to} to ${from}` : `${from} to ${to}`;
  });
  return [...new Set(places)];
}

const streets = rows.flatMap((line, y) =>
  [...line].flatMap((stroke, x) => {
    if (!(stroke in STROKES)) return [];
    const [dx, dy] = STROKES[stroke];
    const [from, to] = [rows[y - dy][x - dx], rows[y + dy][x + dx]];
    return [street(`${from}-${to}`, from, to)];
  }),
);

const mapPath = `/v1/maps/town-${randomUUID()}`;
await call('PUT', mapPath, { dipoles: streets });
console.log(`${TOWN}\n`);
try {
  const driven = [street('leg1', DRIVE[0], DRIVE[1])];
  for (let leg = 2; leg < DRIVE.length; leg++) {
    driven.push(street(`leg${leg}`, DRIVE[leg - 1], DRIVE[leg]));
    // This stands in for the robot's sensors, which tell it how each leg lies relative to the two before it.
    const { calculus, constraints } = await call('POST', '/v1/qualify?pairs=local', { dipoles: driven });
    // The search gets only these relations, and no coordinates. A street may be driven in either direction.
    const pattern = { calculus, constraints };
    const { matches } = await call('POST', `${mapPath}/matches?undirected=true&limit=all`, pattern);
    const places = placesOfLeg(matches, `leg${leg}`);
    console.log(`After ${leg} legs, places that fit: ${places.length}`);
    if (places.length > 1) continue;
    console.log(`It has just driven from ${places[0]}. In truth: from ${DRIVE[leg - 1]} to ${DRIVE[leg]}.`);
    break;
  }
} finally {
  await call('DELETE', mapPath);
}
