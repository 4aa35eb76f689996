// OPRA at any granularity m, for the benchmark. Round an oriented point lie 4m sectors: the even ones are rays and the
// odd ones the open angles between them. `i_j` says that B is in A's sector i and A in B's sector j. `s_i` says that
// they are at one place, and B points into A's sector i. The table follows from sums of angles.
import { Calculus } from '../../src/algebra/calculus.ts';
import { CompositionTable } from '../../src/algebra/composition-table.ts';
import type { Random } from '../../src/base/random.ts';

type Pose = readonly [x: number, y: number, heading: number];

export function randomPoses(count: number, random: Random): Pose[] {
  return Array.from({ length: count }, () => [random.next(), random.next(), random.between(0, 2 * Math.PI)]);
}

/** For poses in general position, as random ones are: neither lies on a ray of the other. */
export function opraRelation(granularity: number): (from: Pose, to: Pose) => string {
  const sector = ([x, y, heading]: Pose, [otherX, otherY]: Pose): number => {
    const turns = (Math.atan2(otherY - y, otherX - x) - heading) / (2 * Math.PI);
    return 2 * Math.floor((turns - Math.floor(turns)) * 2 * granularity) + 1;
  };
  return (from, to) => `${sector(from, to)}_${sector(to, from)}`;
}

/** Arithmetic on the sectors of a full turn. */
class Sectors {
  readonly all: number[];

  constructor(private readonly count: number) {
    this.all = [...Array(count).keys()];
  }

  wrap(sector: number): number {
    return (sector + 2 * this.count) % this.count;
  }

  /** Where the sum of two angles may lie. Two open angles may add up to a ray, or to either side of it. */
  sums(a: number, b: number): number[] {
    return (a & b & 1 ? [-1, 0, 1] : [0]).map((offset) => this.wrap(a + b + offset));
  }

  /** The inner angles that three points may have: they turn the same way, and add up to half a turn. */
  triangles(): number[][] {
    const half = this.count / 2;
    const side = (angle: number): number => (angle % half === 0 ? 0 : Math.sign(half - angle));
    const withSum = this.all.flatMap((a) => this.all.flatMap((b) => this.sums(half - a, -b).map((c) => [a, b, c])));
    return withSum.filter(
      (angles) => angles.every((a) => side(a) === side(angles[0])) && angles.some((a) => a !== half),
    );
  }
}

/** Adds the triples in which A, B and C are at three places. */
function addTriangles(table: CompositionTable, sectors: Sectors, apart: number[][]): void {
  // For each inner angle, the pairs of sectors in which a corner may see the next corner and the previous one.
  const views = sectors.all.map((angle) =>
    sectors.all.flatMap((next) => sectors.sums(next, angle).map((previous) => [next, previous])),
  );
  for (const [atA, atB, atC] of sectors.triangles()) {
    for (const [ab, ac] of views[atA]) {
      for (const [bc, ba] of views[atB]) {
        for (const [ca, cb] of views[atC]) table.add(apart[ab][ba], apart[bc][cb], apart[ac][ca]);
      }
    }
  }
}

/** Adds the triples in which two of A, B and C are at one place, or all three. */
function addCoincidences(table: CompositionTable, sectors: Sectors, apart: number[][], same: number[]): void {
  for (const turn of sectors.all) {
    for (const seen of sectors.all) {
      for (const sum of sectors.sums(turn, seen)) {
        table.add(same[turn], same[seen], same[sum]);
        for (const back of sectors.all) {
          table.add(same[turn], apart[seen][back], apart[sum][back]);
          table.add(apart[back][sum], same[turn], apart[back][seen]);
          table.add(apart[sum][back], apart[back][seen], same[turn]);
        }
      }
    }
  }
}

function derive(granularity: number): Calculus {
  const sectors = new Sectors(4 * granularity);
  const { all } = sectors;
  const names = [...all, 's'].flatMap((first) => all.map((second) => `${first}_${second}`)).sort();
  const apart = all.map((i) => all.map((j) => names.indexOf(`${i}_${j}`)));
  const same = all.map((i) => names.indexOf(`s_${i}`));
  const converseOf = names.map((name) => {
    const [first, second] = name.split('_').map(Number);
    return name.startsWith('s') ? same[sectors.wrap(-second)] : apart[second][first];
  });
  const table = new CompositionTable(names.length);
  addTriangles(table, sectors, apart);
  addCoincidences(table, sectors, apart, same);
  // The id is GQR's, so that GQR can use its own files.
  return new Calculus({ id: `opra${granularity}`, names, identity: same[0], converseOf, table });
}

const derived: Calculus[] = [];

export function opra(granularity: number): Calculus {
  derived[granularity] ??= derive(granularity);
  return derived[granularity];
}
