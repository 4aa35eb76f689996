// A network as polynomial constraints in SMT-LIB, written out from the definitions of its relations.
//
// It serves the second check of a refutation, so it shares nothing with formula.ts and takes none of its shortcuts.
// Every object keeps four unknowns of its own and none is fixed, a set is the disjunction of its relations, and a
// relation's meaning is read from its name.

import { constraintsOf, type Network } from '../../algebra/network.ts';
import { asDipoleCalculus } from '../../calculi/dipole-calculus.ts';

interface Vector {
  x: string;
  y: string;
}

/** An oriented point is a dipole of which only the start and the direction count. */
interface Dipole {
  start: Vector;
  end: Vector;
  direction: Vector;
}

const sum = (a: Vector, b: Vector): Vector => ({ x: `(+ ${a.x} ${b.x})`, y: `(+ ${a.y} ${b.y})` });
const difference = (a: Vector, b: Vector): Vector => ({ x: `(- ${a.x} ${b.x})`, y: `(- ${a.y} ${b.y})` });
const determinant = (a: Vector, b: Vector): string => `(- (* ${a.x} ${b.y}) (* ${a.y} ${b.x}))`;
const scalarProduct = (a: Vector, b: Vector): string => `(+ (* ${a.x} ${b.x}) (* ${a.y} ${b.y}))`;
const isZero = ({ x, y }: Vector): string => `(and (= ${x} 0.0) (= ${y} 0.0))`;

/** Where the second direction points, seen along the first. */
const QUADRANT_OF_TURN: Record<string, string> = { '+': 'left', '-': 'right', P: 'front', A: 'back' };

/** Says where a vector points, for someone who looks along `direction`. It is false of the zero vector. */
function pointsTo(quadrant: string, vector: Vector, direction: Vector): string {
  const side = determinant(direction, vector);
  const along = scalarProduct(direction, vector);
  switch (quadrant) {
    case 'left':
      return `(> ${side} 0.0)`;
    case 'right':
      return `(< ${side} 0.0)`;
    case 'front':
      return `(and (= ${side} 0.0) (> ${along} 0.0))`;
    case 'back':
      return `(and (= ${side} 0.0) (< ${along} 0.0))`;
    default:
      throw new Error(`${quadrant} is no quadrant`);
  }
}

/** Says that a point has one of the seven LR relations to a dipole (section 2.1). */
function liesAt(letter: string, point: Vector, { start, end, direction }: Dipole): string {
  const fromStart = difference(point, start);
  const fromEnd = difference(point, end);
  switch (letter) {
    case 'l':
      return pointsTo('left', fromStart, direction);
    case 'r':
      return pointsTo('right', fromStart, direction);
    case 'b':
      return pointsTo('back', fromStart, direction);
    case 's':
      return isZero(fromStart);
    case 'i':
      return `(and ${pointsTo('front', fromStart, direction)} ${pointsTo('back', fromEnd, direction)})`;
    case 'e':
      return isZero(fromEnd);
    case 'f':
      return pointsTo('front', fromEnd, direction);
    default:
      throw new Error(`${letter} is no letter of a dipole relation`);
  }
}

function turnFacts(turn: string | undefined, a: Dipole, b: Dipole): string[] {
  return turn ? [pointsTo(QUADRANT_OF_TURN[turn], b.direction, a.direction)] : [];
}

/** The facts that make up a dipole relation with a name such as `errs` or `rrll+`. */
function dipoleFacts([startOfB, endOfB, startOfA, endOfA, turn]: string, a: Dipole, b: Dipole): string[] {
  const letters = [
    liesAt(startOfB, b.start, a),
    liesAt(endOfB, b.end, a),
    liesAt(startOfA, a.start, b),
    liesAt(endOfA, a.end, b),
  ];
  return [...letters, ...turnFacts(turn, a, b)];
}

/** A quadrant in capitals, a quadrant in small letters, and perhaps a turn. */
const NAME_IN_WORDS = /^([A-Z]+)([a-z]+)(.)?$/;

/** What a name of dra-opp says, such as `FRONTleft` or `LEFTleft+`. */
function pointFacts(name: string, a: Dipole, b: Dipole): string[] {
  const [, capitals, second, turn] = NAME_IN_WORDS.exec(name) as RegExpExecArray;
  const first = capitals.toLowerCase();
  const [aToB, bToA] = [difference(b.start, a.start), difference(a.start, b.start)];
  const places =
    first === 'same'
      ? [isZero(aToB), pointsTo(second, b.direction, a.direction)]
      : [pointsTo(first, aToB, a.direction), pointsTo(second, bToA, b.direction)];
  return [...places, ...turnFacts(turn, a, b)];
}

/**
 * Each node has the unknowns x, y, dx and dy. Those of the reference node are its start and direction in the plane.
 * Those of the others say how far along and how far left of the reference they are, in units of its length. That is a
 * change of variables which reaches every placement exactly once, and Z3 is many times faster with it.
 */
function dipoleOf(node: number, reference: number): Dipole {
  const origin = { x: `x${reference}`, y: `y${reference}` };
  const axis = { x: `dx${reference}`, y: `dy${reference}` };
  const inPlane = (along: string, left: string): Vector => ({
    x: `(- (* ${along} ${axis.x}) (* ${left} ${axis.y}))`,
    y: `(+ (* ${along} ${axis.y}) (* ${left} ${axis.x}))`,
  });
  const start = node === reference ? origin : sum(origin, inPlane(`x${node}`, `y${node}`));
  const direction = node === reference ? axis : inPlane(`dx${node}`, `dy${node}`);
  return { start, end: sum(start, direction), direction };
}

/** The script for a network in dra-fp or dra-opp. Intervals are never refuted by geometry. */
export function directFormula(network: Network, reference: number): string {
  const { calculus, nodes } = network;
  const factsOf = asDipoleCalculus(calculus).objects === 'points' ? pointFacts : dipoleFacts;
  const lines: string[] = [];
  // The relations of a set repeat each other's facts, so each term is written once and then called by a name.
  const names = new Map<string, string>();
  const named = (sort: 'Real' | 'Bool', term: string): string => {
    if (!names.has(term)) {
      names.set(term, `t${names.size}`);
      lines.push(`(define-fun ${names.get(term)} () ${sort} ${term})`);
    }
    return names.get(term) as string;
  };
  const namedVector = ({ x, y }: Vector): Vector => ({ x: named('Real', x), y: named('Real', y) });

  for (const node of nodes.keys()) {
    for (const unknown of ['x', 'y', 'dx', 'dy']) lines.push(`(declare-const ${unknown}${node} Real)`);
  }
  const dipoles = nodes.map((_, node): Dipole => {
    const { start, end, direction } = dipoleOf(node, reference);
    return { start: namedVector(start), end: namedVector(end), direction: namedVector(direction) };
  });
  for (const { direction } of dipoles) lines.push(`(assert (not ${isZero(direction)}))`);
  for (const { from, to, set } of constraintsOf(network)) {
    const relations = calculus.namesOf(set).map((name) => {
      const facts = factsOf(name, dipoles[from], dipoles[to]).map((fact) => named('Bool', fact));
      return `(and ${facts.join(' ')})`;
    });
    lines.push(`(assert (or false ${relations.join(' ')}))`);
  }
  return lines.join('\n');
}
