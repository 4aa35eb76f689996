// The playground's sample data: the networks that the Reason view offers, and the map that the page opens with.
import type { Dipole } from './replies.ts';

export interface SampleNetwork {
  name: string;
  description: string;
  calculus: string;
  /** The network in SparQ's notation. */
  text: string;
}

const CONSTRAINTS_PER_LINE = 6;

/** Writes a network in SparQ's notation. Each argument holds some constraints, separated by commas. */
function sparq(...groups: string[]): string {
  const constraints = groups.flatMap((group) => group.split(', '));
  const lines: string[] = [];
  for (let first = 0; first < constraints.length; first += CONSTRAINTS_PER_LINE) {
    const onLine = constraints.slice(first, first + CONSTRAINTS_PER_LINE);
    lines.push(onLine.map((constraint) => `(${constraint})`).join(' '));
  }
  return `(${lines.join('\n ')})`;
}

const HEXAGON = ['A errs B, B errs C, C errs D', 'D errs E, E errs F, F errs A'];

export const SAMPLE_NETWORKS: readonly SampleNetwork[] = [
  {
    name: 'Streets',
    description:
      'The street network of Moratz, Lücke and Mossakowski. Thirty things seen on a walk leave three scenarios.',
    calculus: 'dra-fp',
    text: sparq(
      's1 efbs s2, s3 efbs s4, s5 efbs s6',
      's7 errs s1, s8 errs s2, s1 rele s8',
      's2 rele s9, s10 efbs s7, s10 errs s3',
      's7 srsl s3, s11 efbs s8, s11 errs s4',
      's3 ells s8, s3 rele s11, s8 srsl s4',
      's12 efbs s9, s4 ells s9, s4 rele s12',
      's10 srsl s5, s5 ells s11, s11 srsl s6',
      's6 ells s12, s7 rrllP s8, s8 rrllP s9',
      's10 rrllP s11, s11 rrllP s12, s3 llrr- s1',
      's4 llrr- s2, s3 rrll- s5, s4 rrll- s6',
    ),
  },
  {
    name: 'Hexagon',
    description: 'Six right turns that close up, and a dipole G placed against four of the sides.',
    calculus: 'dra-f',
    text: sparq(...HEXAGON, 'G rrll A, G lrll F, G llrr D, G rlrr C'),
  },
  {
    name: 'Impossible hexagon',
    description:
      'One letter pair differs from the hexagon. Choose dra-fp to see the conflict that closure misses in dra-f.',
    calculus: 'dra-f',
    text: sparq(...HEXAGON, 'G rrll A, G lrll F, G llrr D, G rlll C'),
  },
  {
    name: 'Wound twice',
    description: 'The paper holds this scenario impossible. It can be drawn, as six right turns may go round twice.',
    calculus: 'dra-fp',
    text: sparq(
      ...HEXAGON,
      'H efbs G, I ffbb G, I efbs H',
      'A lllr G, A rllr H, A rrlr I',
      'B rrrl G, B rrrl H, B rrrl I',
      'C rrlr G, C rrlr H, C rrlr I',
      'D rrrrA G, D rrrrA H, D rrrrA I',
      'E rrrr- G, E rrrr- H, E rrrr- I',
      'F rrrl G, F rrrl H, F rrrl I',
      'A rlrr C, A lrrr D, A rrrrA E',
      'B rlrr D, B llrr- E, B lrrl F',
      'C rrrr+ E, C rrlr F, D rrrr- F',
    ),
  },
  {
    name: 'Two crossings',
    description:
      'Every triple is possible, but the lines of A and B would have to cross twice. Closed is not consistent.',
    calculus: 'dra-fp',
    text: sparq('A rrll+ B, C rlll D', 'A flll C, A flll D', 'B flll C, B flll D'),
  },
  {
    name: 'Two rays',
    description: 'A and B both look straight at C and at D, which are not at the same place. Closure does not notice.',
    calculus: 'dra-op',
    text: sparq('A LEFTright B, C RIGHTleft D', 'A FRONTleft C, A FRONTleft D', 'B FRONTleft C, B FRONTleft D'),
  },
  {
    name: 'Two rays, with turns',
    description: 'Knowing the turns between the oriented points does not help closure with the two rays.',
    calculus: 'dra-opp',
    text: sparq('A LEFTright- B, C RIGHTleftP D', 'A FRONTleft C, A FRONTleft D', 'B FRONTleft C, B FRONTleft D'),
  },
  {
    name: 'Allen 1983',
    description: "Allen's own four intervals that pass closure and still have no scenario.",
    calculus: 'allen',
    text: sparq('A (f fi) C, A (d di) B, B (d di) C', 'D (s m) A, D (s m) C, D o B'),
  },
  {
    name: 'Pair given twice',
    description: 'All constraints on a pair hold together, whichever way round they are written. These two cannot.',
    calculus: 'dra-fp',
    text: sparq('A errs B, B errs A'),
  },
  {
    name: 'Wrong turn',
    description: 'Right, straight on, and right again cannot end up pointing the way it began. Closure says why.',
    calculus: 'dra-fp',
    text: sparq('A errs B, B efbs C, C errs D', 'A rrllP D'),
  },
];

/** One way to lay out the street network: three parallel streets, and three that cross them. */
export const STREETS: readonly Dipole[] = [
  [0, 9, 6, 9],
  [6, 9, 12, 9],
  [0, 4, 6, 5],
  [6, 5, 12, 6],
  [0, 1, 6, 0],
  [6, 0, 12, -1],
  [0, 4, 0, 9],
  [6, 5, 6, 9],
  [12, 6, 12, 9],
  [0, 1, 0, 4],
  [6, 0, 6, 5],
  [12, -1, 12, 6],
].map(([x1, y1, x2, y2], index) => ({ id: `s${index + 1}`, start: [x1, y1], end: [x2, y2] }));
