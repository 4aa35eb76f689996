// Checks known coordinates against each form that a network takes on its way to the prover.
// A dipole is written [x1, y1, x2, y2].

import { constraintsOf } from '../../../src/algebra/network.ts';
import { has } from '../../../src/algebra/relation-set.ts';
import { classify } from '../../../src/calculi/classifiers.ts';
import { LETTERS, TURNS } from '../../../src/calculi/dipole-relations.ts';
import { fieldOf, TURN_FIELD } from '../../../src/realization/pair-mask.ts';
import { relationOf } from './random-networks.ts';
import { compare, evaluateTerm, falseAssertions, fraction } from './smt.ts';

const COLLINEAR_RELATION = /^[bsief]{4}$/;

const startOf = (dipole) => dipole.slice(0, 2);
const endOf = (dipole) => dipole.slice(2);
const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
const headingOf = (dipole) => minus(endOf(dipole), startOf(dipole));
const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

export function satisfiesNetwork(network, dipoles) {
  return [...constraintsOf(network)].every(({ from, to, set }) =>
    has(set, relationOf(network.calculus, dipoles[from], dipoles[to])),
  );
}

function turnBetween(a, b) {
  const [sine, cosine] = [cross, dot].map((product) => product(headingOf(a), headingOf(b)));
  if (sine !== 0) return sine > 0 ? '+' : '-';
  return cosine > 0 ? 'P' : 'A';
}

function matchesMask({ from, to, mask }, dipoles) {
  const [a, b] = [dipoles[from], dipoles[to]];
  const allows = (field, alphabet, letter) => (fieldOf(mask, field) & (1 << alphabet.indexOf(letter))) !== 0;
  const letters = [...classify(a, b).slice(0, 4)];
  return (
    letters.every((letter, field) => allows(field, LETTERS, letter)) && allows(TURN_FIELD, TURNS, turnBetween(a, b))
  );
}

export function satisfiesClause(clause, dipoles) {
  return (
    matchesMask(clause, dipoles) && (clause.cases?.some((mask) => matchesMask({ ...clause, mask }, dipoles)) ?? true)
  );
}

/** Whether the points, directions and lines that were merged are equal. */
export function fitsMergedGeometry({ conjunction, point, direction, sense, line }, dipoles) {
  const ends = dipoles.flatMap((dipole) => [startOf(dipole), conjunction.hasEnds ? endOf(dipole) : startOf(dipole)]);
  const samePoints = ends.every((end, index) => String(end) === String(ends[point.indexOf(point[index])]));
  const sameDirections = dipoles.every((dipole, node) => {
    const first = direction.indexOf(direction[node]);
    return turnBetween(dipoles[first], dipole) === (sense[first] === sense[node] ? 'P' : 'A');
  });
  const sameLines = dipoles.every((dipole, node) =>
    COLLINEAR_RELATION.test(classify(dipoles[line.indexOf(line[node])], dipole)),
  );
  return samePoints && sameDirections && sameLines;
}

const isUnknown = (term) => /^[a-z]/.test(term);

/**
 * The map that takes the true coordinates into the formula's frame. It is made from whichever node and point the
 * formula has fixed, and keeps orientation, so it changes no relation. Its `map` gives numerators over `denominator`.
 */
function frameOf(terms, dipoles, hasEnds) {
  const base = terms.findIndex((vectors) => String(vectors) === '0.0,0.0,1.0,0.0');
  const [origin, xAxis] = [startOf(dipoles[base]), headingOf(dipoles[base])];
  const fixedOffAxis = terms
    .flatMap((vectors, node) => vectors.slice(0, hasEnds ? 2 : 1).map((vector, end) => ({ vector, node, end })))
    .find(({ vector: [x, y] }) => x === '0.0' && y !== '0.0');
  let yAxis = [-xAxis[1], xAxis[0]];
  if (fixedOffAxis) {
    const offset = minus(dipoles[fixedOffAxis.node].slice(2 * fixedOffAxis.end), origin);
    yAxis = offset.map((value) => value * Math.sign(cross(xAxis, offset)));
  }
  return { origin, denominator: cross(xAxis, yAxis), map: (vector) => [cross(vector, yAxis), cross(xAxis, vector)] };
}

/**
 * Whether the coordinates, once moved into the formula's frame, have the values that it fixes and satisfy its script.
 */
export function satisfiesFormula(formula, dipoles, hasEnds) {
  const terms = dipoles.map((_, node) => formula.termsOf(node));
  const { origin, denominator, map } = frameOf(terms, dipoles, hasEnds);
  const position = (point) => map(minus(point, origin)).map((value) => fraction(value, denominator));
  // A heading may be stretched to any positive length, so it gets the one at which its y is as the formula has fixed
  // it.
  const heading = (dipole, [, y]) => {
    const mapped = map(headingOf(dipole));
    const length = isUnknown(y) || mapped[1] === 0 ? denominator : Math.abs(mapped[1]);
    return mapped.map((value) => fraction(value, length));
  };
  const wanted = dipoles.flatMap((dipole, node) => [
    ...position(startOf(dipole)),
    ...(hasEnds ? position(endOf(dipole)) : heading(dipole, terms[node][1])),
  ]);
  const coordinates = terms.flat(2);
  const values = new Map(coordinates.flatMap((term, index) => (isUnknown(term) ? [[term, wanted[index]]] : [])));
  const placed = coordinates.every((term, index) => compare(evaluateTerm(term, values), wanted[index]) === 0);
  return placed && falseAssertions(formula.script, values).length === 0;
}

/** The direct formula measures each node from the reference node, so the coordinates are converted to that first. */
export function satisfiesDirectFormula(script, dipoles, reference) {
  const [origin, axis] = [startOf(dipoles[reference]), headingOf(dipoles[reference])];
  const relative = (vector) => [dot, cross].map((product) => fraction(product(axis, vector), dot(axis, axis)));
  const values = dipoles.flatMap((dipole, node) => {
    const numbers =
      node === reference
        ? [...origin, ...axis].map((value) => fraction(value))
        : [...relative(minus(startOf(dipole), origin)), ...relative(headingOf(dipole))];
    return ['x', 'y', 'dx', 'dy'].map((name, index) => [`${name}${node}`, numbers[index]]);
  });
  return falseAssertions(script, new Map(values)).length === 0;
}
