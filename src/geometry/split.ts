// Cuts segments where another one crosses them or ends on them, so that afterwards they meet only at their ends. GIS
// calls this noding. The cuts are exact, so the pieces of a segment stay on one line.
import { tooLarge } from '../base/limits.ts';
import { INSIDE } from '../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../calculi/dra-fp.ts';
import type { GeometryContext } from './checks.ts';
import type { Rational } from './exact/coordinate.ts';
import { ExactDipoles } from './exact/predicates.ts';
import { RankIndex } from './exact/rank-index.ts';
import { compare, cross, divide, dot, translate, vectorBetween } from './exact/rational.ts';
import type { Dipole } from './scene.ts';

const IS_CROSSING = FINE_NAMES.map((name) => /^(lr|rl){2}/.test(name));

/** A place between the ends of one segment where another meets it. */
export interface Cut {
  dipole: number;
  by: number;
  /** The share of the way from the segment's start to its end. */
  at: Rational;
}

function* cutsOfPair(geometry: ExactDipoles, dipole: number, by: number): Generator<Cut> {
  const [{ start, end }, other] = [geometry.dipoles[dipole], geometry.dipoles[by]];
  if (!geometry.intersect(dipole, by)) return;
  const along = vectorBetween(start, end);
  if (IS_CROSSING[geometry.relation(dipole, by)]) {
    const across = vectorBetween(other.start, other.end);
    yield { dipole, by, at: divide(cross(vectorBetween(start, other.start), across), cross(along, across)) };
  }
  for (const side of ['start', 'end'] as const) {
    if (geometry.letter(dipole, geometry[side][by]) !== INSIDE) continue;
    yield { dipole, by, at: divide(dot(vectorBetween(start, other[side]), along), dot(along, along)) };
  }
}

/** For each segment in turn, its distinct cuts from start to end. */
export function* cutsOfSegments(geometry: ExactDipoles, { budget }: GeometryContext): Generator<Cut[]> {
  const boxes = new RankIndex(geometry.points, geometry.start, geometry.end);
  for (const dipole of geometry.dipoles.keys()) {
    budget.throwIfSpent('finding where lines meet');
    const cuts = boxes.overlapping(dipole).flatMap((other) => [...cutsOfPair(geometry, dipole, other)]);
    cuts.sort((a, b) => compare(a.at, b.at) || a.by - b.by);
    yield cuts.filter(({ at }, index) => index === 0 || compare(at, cuts[index - 1].at) !== 0);
  }
}

/** The pieces of "a" are "a:0", "a:1" and so on, as the segments of a line are. A name that is taken is passed over. */
function piecesOf(dipole: Dipole, cuts: readonly Cut[], takenNames: Set<string>): Dipole[] {
  const along = vectorBetween(dipole.start, dipole.end);
  const points = [dipole.start, ...cuts.map(({ at }) => translate(dipole.start, along, at)), dipole.end];
  let number = 0;
  return points.slice(1).map((end, piece) => {
    while (takenNames.has(`${dipole.id}:${number}`)) number++;
    const id = `${dipole.id}:${number}`;
    takenNames.add(id);
    return { ...dipole, id, start: points[piece], end };
  });
}

/** Splits the lines of a pattern. Their pieces can be far more than they are, so the limit on its nodes applies. */
export function splitWhereTheyMeet(dipoles: readonly Dipole[], context: GeometryContext): Dipole[] {
  const takenNames = new Set(dipoles.map(({ id }) => id));
  const pieces: Dipole[] = [];
  let index = 0;
  for (const cuts of cutsOfSegments(new ExactDipoles(dipoles), context)) {
    const dipole = dipoles[index++];
    pieces.push(...(cuts.length > 0 ? piecesOf(dipole, cuts, takenNames) : [dipole]));
    if (pieces.length > context.limits.maxSearchNodes) {
      throw tooLarge(context.limits, 'maxSearchNodes', 'The lines split into too many pieces', 'Draw fewer.');
    }
  }
  return pieces;
}
