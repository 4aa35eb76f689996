// Builds small scenes for the tests, and qualifies them.
import { constraintsOf } from '../../src/algebra/network.ts';
import { Budget } from '../../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { Warnings } from '../../src/base/warnings.ts';
import { parseExact } from '../../src/geometry/exact/coordinate.ts';
import { poseEnd } from '../../src/geometry/pose.ts';
import { defaultCalculusId, qualify } from '../../src/geometry/qualify.ts';
import { catalog } from '../support/catalog.ts';

/** A coordinate from text, with all its digits. */
export const exact = (text) => parseExact(text, 2000);

/** Dipoles from rows of x1, y1, x2, y2, named by their index. */
export const dipolesOf = (rows) =>
  rows.map(([x1, y1, x2, y2], index) => ({ id: String(index), start: [x1, y1], end: [x2, y2] }));

/** Random rows of integers below `size`. On a small grid many segments share ends, or are collinear or parallel. */
export function gridRows(random, count, size) {
  const rows = [];
  while (rows.length < count) {
    const row = Array.from({ length: 4 }, () => random.below(size));
    if (row[0] !== row[2] || row[1] !== row[3]) rows.push(row);
  }
  return rows;
}

/** Ways to scale and shift a grid's integers. Each keeps every relation, and most are hard for doubles. */
export const GRID_SCALES = {
  integers: (k) => k,
  tenths: (k) => k / 10,
  'far from the origin': (k) => exact(`5429380.${k}1`),
  thirds: (k) => exact(`${k - 2}/3`),
  'finer than doubles': (k) => exact(`1.00000000000000000000000${k}`),
  'products that underflow': (k) => exact(`${k}e-162`),
  subnormal: (k) => exact(`${3 * k}e-324`),
  'below doubles': (k) => exact(`${k}e-400`),
  'products that overflow': (k) => exact(`${3 * k}e153`),
  'around the largest double': (k) => exact(`${7 * (k - 3)}e307`),
  'above doubles': (k) => exact(`${k - 2}e400`),
};

export const sceneOf = (rows, crs = 'planar') => ({
  kind: 'dipoles',
  dipoles: dipolesOf(rows),
  crs,
  crsGuessed: false,
});

/** Intervals from rows of start and end. */
export const intervalsOf = (rows) => ({
  ...sceneOf(rows.map(([start, end]) => [start, 0, end, 0])),
  kind: 'intervals',
});

/** Poses from rows of x, y and a heading, which is theta or a direction. */
export function posesOf(rows, crs = 'planar') {
  const tip = ([x, y, theta]) => poseEnd([x, y], Array.isArray(theta) ? { direction: theta } : { theta }, crs);
  return {
    ...sceneOf(
      rows.map((row) => [row[0], row[1], ...tip(row)]),
      crs,
    ),
    kind: 'poses',
  };
}

export const contextOf = (limits = {}, budget = new Budget()) => ({
  limits: { ...DEFAULT_LIMITS, ...limits },
  budget,
  warnings: new Warnings(),
});

/** Qualifies a scene. `relations` maps "from to" to the names of the relations. */
export function qualified(
  scene,
  { calculus: id = defaultCalculusId(scene.kind), ...options } = {},
  context = contextOf(),
) {
  const calculus = catalog.get(id);
  const { network, dipoles } = qualify(scene, calculus, options, context);
  const relations = Object.fromEntries(
    [...constraintsOf(network)].map(({ from, to, set }) => [
      `${network.nodes[from]} ${network.nodes[to]}`,
      calculus.namesOf(set),
    ]),
  );
  const warnings = context.warnings.list();
  return {
    network,
    dipoles,
    relations,
    pairs: Object.keys(relations),
    warnings,
    codes: warnings.map(({ code }) => code),
  };
}

/** Lists as "from to" each pair for which `holds` is true, in the order of a network's constraints. */
export const pairsWhere = (dipoles, holds) =>
  dipoles.flatMap((a, index) => dipoles.slice(index + 1).flatMap((b) => (holds(a, b) ? `${a.id} ${b.id}` : [])));
