// RCC-8, the calculus of regions, for the benchmark. Its table is read off discs, which have every triple that regions
// have. The names are GQR's, so that GQR can use its own files.
import { Calculus } from '../../src/algebra/calculus.ts';
import { CompositionTable } from '../../src/algebra/composition-table.ts';
import { members, type RelationSet } from '../../src/algebra/relation-set.ts';
import type { Random } from '../../src/base/random.ts';

type Disc = readonly [x: number, y: number, radius: number];

const NAMES = ['DC', 'EC', 'EQ', 'NTPP', 'NTPPI', 'PO', 'TPP', 'TPPI'];
const CONVERSES = ['DC', 'EC', 'EQ', 'NTPPI', 'NTPP', 'PO', 'TPPI', 'TPP'];

/** It is exact for discs of whole numbers. */
export function rcc8Relation([x, y, radius]: Disc, [otherX, otherY, otherRadius]: Disc): string {
  const squaredDistance = (x - otherX) ** 2 + (y - otherY) ** 2;
  const outside = squaredDistance - (radius + otherRadius) ** 2;
  if (outside >= 0) return outside > 0 ? 'DC' : 'EC';
  const inside = (radius - otherRadius) ** 2 - squaredDistance;
  if (inside < 0) return 'PO';
  if (radius === otherRadius) return 'EQ';
  return `${inside > 0 ? 'N' : ''}TPP${radius > otherRadius ? 'I' : ''}`;
}

/** The discs are large and their grid is coarse, so that all the relations occur. */
export function randomDiscs(count: number, random: Random): Disc[] {
  return Array.from({ length: count }, () => [random.below(40), random.below(40), 1 + random.below(15)]);
}

/** Discs along two axes. Three that touch each other from outside need the triangle with sides 3, 4 and 5. */
function sampleDiscs(): Disc[] {
  const centres = [...Array.from({ length: 13 }, (_, x) => [x, 0]), [0, 3]];
  return centres.flatMap(([x, y]) => [1, 2, 3, 4, 5].map((radius): Disc => [x, y, radius]));
}

function deriveTable(): CompositionTable {
  const discs = sampleDiscs();
  const relations = discs.map((a) => discs.map((b) => NAMES.indexOf(rcc8Relation(a, b))));
  const table = new CompositionTable(NAMES.length);
  for (const fromA of relations) {
    for (const [b, fromB] of relations.entries()) for (const c of discs.keys()) table.add(fromA[b], fromB[c], fromA[c]);
  }
  return table;
}

/** Whether a set is in Renz and Nebel's tractable class Ĥ8, the Horn class. */
function isHorn(set: RelationSet): boolean {
  const names = members(set).map((relation) => NAMES[relation]);
  const has = (name: string): boolean => names.includes(name);
  const isPartEitherWay = (has('TPP') || has('NTPP')) && (has('TPPI') || has('NTPPI'));
  const skipsTangency = (has('NTPP') && !has('TPP')) || (has('NTPPI') && !has('TPPI'));
  return !(isPartEitherWay && !has('PO')) && !(has('EQ') && skipsTangency);
}

let derived: Calculus | undefined;

export function rcc8(): Calculus {
  derived ??= new Calculus({
    id: 'rcc8',
    names: NAMES,
    identity: NAMES.indexOf('EQ'),
    converseOf: CONVERSES.map((name) => NAMES.indexOf(name)),
    table: deriveTable(),
    splitSet: Array.from({ length: 2 ** NAMES.length - 1 }, (_, index) => BigInt(index + 1)).filter(isHorn),
  });
  return derived;
}
