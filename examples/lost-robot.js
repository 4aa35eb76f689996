// A robot with a map, but no compass and no odometer, drives through a town until only one place fits what it saw.
// Run: node examples/lost-robot.js [address of the service]
import { randomUUID } from 'node:crypto';
import { call } from './client.js';

/** @typedef {{ id: string, start: number[], end: number[] }} Street */

// Corners are letters, and streets are the strokes between them.
const TOWN = `
a-b-c-d-e-f
| | |/| | |
g-h-i j-k-l
|/  | |   |
m-n-o-p-q-r
| |   |\\| |
s-t-u-v-w-x`;
const DRIVE = 'tnopjdihb';

/** @type {Record<string, number[]>} From a stroke to one of its two corners. */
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

const streets = rows.flatMap((line, y) =>
  [...line].flatMap((stroke, x) => {
    if (!(stroke in STROKES)) return [];
    const [dx, dy] = STROKES[stroke];
    const [from, to] = [rows[y - dy][x - dx], rows[y + dy][x + dx]];
    return [street(`${from}-${to}`, from, to)];
  }),
);

const map = `/v1/maps/town-${randomUUID()}`;
await call('PUT', map, { dipoles: streets });
console.log(`${TOWN}\n`);
try {
  const driven = [street('leg1', DRIVE[0], DRIVE[1])];
  for (let leg = 2; leg < DRIVE.length; leg++) {
    driven.push(street(`leg${leg}`, DRIVE[leg - 1], DRIVE[leg]));
    // This stands in for its eyes: how each leg lies to the two before it. The coordinates go no further.
    const { calculus, constraints } = await call('POST', '/v1/qualify?pairs=local', { dipoles: driven });
    const { matches } = await call('POST', `${map}/matches?undirected=true&limit=all`, { calculus, constraints });
    const places = new Set();
    for (const { nodes, reversed } of matches) {
      const corners = nodes[`leg${leg}`].split('-');
      places.add((reversed.includes(`leg${leg}`) ? corners.reverse() : corners).join(' to '));
    }
    console.log(`After ${leg} legs, places that fit: ${places.size}`);
    if (places.size > 1) continue;
    console.log(`It has just driven from ${[...places][0]}. In truth: from ${DRIVE[leg - 1]} to ${DRIVE[leg]}.`);
    break;
  }
} finally {
  await call('DELETE', map);
}
