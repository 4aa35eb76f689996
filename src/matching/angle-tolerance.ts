// The relations that a pair of objects may count as having, given a tolerance for angles. There are two allowances:
// directions that are this close may count as parallel or anti-parallel, and a point that is this close to a dipole's
// line, seen from the nearer end, may count as on it.
//
//      ' .          . ' .          . '
//     b    >  s  <    i    >  e  <    f
//      . '          ' . '          ' .
//
// Each letter of a relation, and the turn that ends some names, is either the true one or what an allowance makes of
// it. So the true relation is always permitted, and a shared end point is neither gained nor lost.
import { members, type RelationSet, setOf } from '../algebra/relation-set.ts';
import { BEHIND, FRONT, INSIDE } from '../calculi/dipole-relations.ts';
import { ANGLE_ERROR } from '../geometry/tolerance/angles.ts';
import {
  ANY_LETTER,
  EITHER_SIDE,
  LETTERS_OF_RELATION,
  type PossibleLetters,
  packLetters,
  turns,
  unpackLetters,
} from '../geometry/tolerance/possible-letters.ts';
import { type GroundDirections, groundDirectionsOf, ROUGH_ANGLE_ERROR } from './ground-directions.ts';
import type { MapIndex } from './map-index.ts';
import { isReversed, objectOf } from './placement.ts';
import type { Region } from './region.ts';

/** At a right angle, every two directions would be parallel and every point on every line. */
export const MAX_ANGLE_TOLERANCE = Math.PI / 2;

const [TURNED, PARALLEL, ANTI_PARALLEL] = ['+-', 'P', 'A'].map(turns);
const ON_THE_LINE = (1 << BEHIND) | (1 << INSIDE) | (1 << FRONT);
/** The tips of two poses mean nothing, so their letters are left open. */
const ANY_TIPS = packLetters(0, ANY_LETTER, 0, ANY_LETTER);

/** The angle between two headings, from 0 to π. */
function angleBetween(first: number, second: number): number {
  const difference = Math.abs(first - second);
  return difference > Math.PI ? 2 * Math.PI - difference : difference;
}

/**
 * For each relation, what a pair must be permitted in order to count as having it. Where a point is on a line the name
 * states no turn, so none is asked for: two segments count as `ffbb` if each end counts as on the other's line, even if
 * their directions differ by more than the tolerance. Two poses have only their positions to put on a line.
 */
function requiredLetters(ofPoses: boolean): Int32Array {
  const onLine = packLetters(ON_THE_LINE, ON_THE_LINE, ON_THE_LINE, ON_THE_LINE) & ~(ofPoses ? ANY_TIPS : 0);
  const anyTurn = TURNED | PARALLEL | ANTI_PARALLEL;
  return LETTERS_OF_RELATION.map((letters) => (letters & onLine ? letters & ~anyTurn : letters));
}

/** All the letters that a pair in this true relation may count as having, under the largest tolerance. */
function widestLetters(relation: number, ofPoses: boolean): PossibleLetters {
  const truth = LETTERS_OF_RELATION[relation];
  const [w, x, y, z] = unpackLetters(truth).map((letter) => (letter & EITHER_SIDE ? ON_THE_LINE : 0));
  const parallel = truth & TURNED ? PARALLEL | ANTI_PARALLEL : 0;
  return truth | packLetters(w, x, y, z) | parallel | (ofPoses ? ANY_TIPS : 0);
}

export class AngleTolerance {
  readonly map: MapIndex;
  readonly directions: GroundDirections;
  private readonly ofPoses: boolean;
  private readonly required: Int32Array;

  /** `radians` is above 0 and below `MAX_ANGLE_TOLERANCE`. Only objects of the region can be tested. */
  constructor(
    readonly region: Region,
    readonly radians: number,
  ) {
    this.map = region.map;
    this.directions = groundDirectionsOf(region);
    this.ofPoses = this.map.scene.kind === 'poses';
    this.required = requiredLetters(this.ofPoses);
  }

  /** Gives a test of whether permitted letters make up one of these relations. */
  testFor(relations: RelationSet): (permitted: PossibleLetters) => boolean {
    const choices = members(relations).map((relation) => this.required[relation]);
    return (permitted) => choices.some((letters) => (letters & ~permitted) === 0);
  }

  /**
   * The true relations that a pair can have if it counts as having one of these. Permitted relations need not be
   * consistent with each other, but true ones are, so it is these sets that may be closed.
   */
  trueRelationsFor(relations: RelationSet): RelationSet {
    const isMet = this.testFor(relations);
    return setOf([...LETTERS_OF_RELATION.keys()].filter((truth) => isMet(widestLetters(truth, this.ofPoses))));
  }

  /** The letters and turns that are permitted from one placement to another, whose true relation is given. */
  permittedLetters(a: number, b: number, relation: number): PossibleLetters {
    const truth = LETTERS_OF_RELATION[relation];
    const [w, x, y, z] = unpackLetters(truth);
    const turn = truth & TURNED ? this.parallelTurn(a, b) : 0;
    const starts = packLetters(
      this.letterOnLine(a, this.startOf(b), w),
      0,
      this.letterOnLine(b, this.startOf(a), y),
      0,
    );
    if (this.ofPoses) return truth | turn | starts | ANY_TIPS;
    const ends = packLetters(0, this.letterOnLine(a, this.endOf(b), x), 0, this.letterOnLine(b, this.endOf(a), z));
    return truth | turn | starts | ends;
  }

  /** The turn P or A if the two placements may count as parallel or anti-parallel, or else no turn at all. */
  parallelTurn(a: number, b: number): PossibleLetters {
    const [from, to, xScale] = [this.startOf(b), this.endOf(b), this.directions.xScale[objectOf(b)]];
    if (this.runsAlong(a, from, to, xScale)) return PARALLEL;
    return this.runsAlong(a, to, from, xScale) ? ANTI_PARALLEL : 0;
  }

  /** The letter, as a set, that a point to one side of a placement gets by counting as on its line. It may be none. */
  private letterOnLine(placement: number, point: number, trueLetter: number): number {
    if ((trueLetter & EITHER_SIDE) === 0) return 0;
    const [start, end] = [this.startOf(placement), this.endOf(placement)];
    const xScale = this.directions.xScale[objectOf(placement)];
    if (!this.runsAlong(placement, start, point, xScale)) {
      return this.runsAlong(placement, point, start, xScale) ? 1 << BEHIND : 0;
    }
    // A pose has one end, and its calculi do not tell inside from in front.
    if (this.ofPoses) return (1 << INSIDE) | (1 << FRONT);
    // The angle is wider from the nearer end, so a point that is close from there is close from the other end too.
    if (this.runsAlong(placement, end, point, xScale)) return 1 << FRONT;
    return this.runsAlong(placement, point, end, xScale) ? 1 << INSIDE : 0;
  }

  /** Whether the way from one point to another is within the tolerance of a placement's direction. */
  private runsAlong(placement: number, from: number, to: number, xScale: number): boolean {
    const { directions, radians } = this;
    const object = objectOf(placement);
    const toObject = angleBetween(directions.heading[object], directions.roughHeading(from, to, xScale));
    const rough = isReversed(placement) ? Math.PI - toObject : toObject;
    if (Math.abs(rough - radians) > ROUGH_ANGLE_ERROR) return rough < radians;
    const own = directions.preciseHeading(this.startOf(placement), this.endOf(placement), directions.xScale[object]);
    return angleBetween(own, directions.preciseHeading(from, to, xScale)) <= radians + ANGLE_ERROR;
  }

  private startOf(placement: number): number {
    const { start, end } = this.map.geometry;
    return (isReversed(placement) ? end : start)[objectOf(placement)];
  }

  private endOf(placement: number): number {
    return this.startOf(placement ^ 1);
  }
}
