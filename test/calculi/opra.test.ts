import { describe, expect, it } from 'vitest';
import { Random } from '../../src/base/random.ts';
import * as dipolar from '../../src/library/index.ts';
import { catalog } from '../support/catalog.ts';
import { describeShared, readShared } from '../support/shared.ts';

/** A table that changes must be rebuilt in users' databases too: raise DERIVATION_VERSION with its hash. */
const PINNED = [
  [2, 72, '21f6d6a7cdd6590ebc2db95642f667754f417e68ba9d10c3f975bc66e9e348ab'],
  [3, 156, 'e7233e017bea3241903fce17fd9745882e0194d145c0889e395b45f71ad0b7d3'],
  [4, 272, '253d9db78e6cdad2a47d25da26d4f068c39696d43bd68065d639fb8267bdbb2c'],
];
const COMPASS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y])).filter(([x, y]) => x || y);

/** On a small grid, many poses lie on each other's rays or share a position. */
const gridPoses = (count, random, directions = [...COMPASS, [2, 1], [-1, 3]]) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    x: random.below(5),
    y: random.below(5),
    direction: random.pick(directions),
  }));
const freePoses = (count, random) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    x: random.between(0, 20),
    y: random.between(0, 20),
    theta: random.between(-4, 4),
  }));
const qualified = (poses, calculus, options = {}) => {
  const { nodes, constraints } = dipolar.qualify({ poses }, { calculus, ...options });
  return { calculus, nodes, constraints };
};
const setsOf = ({ constraints }) => constraints.map(({ relations }) => relations);
const network = (calculus, ...rows) => ({
  calculus,
  constraints: rows
    .map((row) => row.split(' '))
    .map(([from, relations, to]) => ({ from, to, relations: relations.split(',') })),
});

/** The relation by plain trigonometry, which is right unless a direction is very close to a ray without being on it. */
function plainRelation(a, b, grain) {
  const heading = (pose) => pose.theta ?? Math.atan2(pose.direction[1], pose.direction[0]);
  const sector = (angle) => {
    const rays = (angle * grain) / Math.PI + 8 * grain;
    return (Math.abs(rays - Math.round(rays)) < 1e-9 ? 2 * Math.round(rays) : 2 * Math.floor(rays) + 1) % (4 * grain);
  };
  if (a.x === b.x && a.y === b.y) return `s_${sector(heading(b) - heading(a))}`;
  const bearing = Math.atan2(b.y - a.y, b.x - a.x);
  return `${sector(bearing - heading(a))}_${sector(bearing + Math.PI - heading(b))}`;
}

const posesOf = (dipoles) => dipoles.map(({ start: [x, y], end }) => ({ x, y, direction: [end[0] - x, end[1] - y] }));

describeShared('opra-2', () => {
  it('is the reference table', () => {
    expect(catalog.get('opra2').canonicalText()).toBe(
      readShared('reference/tables/opra-2.txt')
        .toString()
        .replace(/^#.*\n/, ''),
    );
  });
});

describe.each(PINNED)('opra-%i', (grain, size, digest) => {
  const id = `opra-${grain}`;
  const calculus = catalog.get(id);

  it('has its pinned size and hash, and a description for each relation', () => {
    expect([calculus.size, calculus.hash]).toEqual([size, `sha256:${digest}`]);
    expect(new Set(calculus.names.map((_, r) => calculus.describe(r))).size).toBe(size);
  });

  it('qualifies as trigonometry does, and closure keeps that', () => {
    const random = new Random(grain);
    for (const poses of [gridPoses(40, random), freePoses(30, random)]) {
      const observed = qualified(poses, id);
      expect(setsOf(observed)).toEqual(
        observed.constraints.map(({ from, to }) => [plainRelation(poses[from], poses[to], grain)]),
      );
      expect(dipolar.closure(observed).status).toBe('closed');
    }
  });

  it.each([
    [0.8, 0],
    [0, 0.3],
    [0.3, 0.1],
    [1, 4],
  ])('leaves out no relation within the tolerances %d and %d', (tolerance, angleTolerance) => {
    const random = new Random(grain);
    const poses = [...freePoses(8, random), { id: 8, x: 3, y: 3, theta: 0 }, { id: 9, x: 3, y: 3, theta: 1 }];
    const { constraints } = qualified(poses, id, { tolerance, angleTolerance });
    const missed = [];
    for (let round = 0; round < 200; round++) {
      const moved = poses.map(({ x, y, theta }) => {
        const [way, far] = [random.between(0, 7), tolerance * random.pick([0, random.next(), 0.999999])];
        const turn = angleTolerance * random.pick([-0.999999, random.between(-1, 1), 0.999999]);
        return { x: x + far * Math.cos(way), y: y + far * Math.sin(way), theta: theta + turn };
      });
      missed.push(
        ...constraints.filter(
          ({ from, to, relations }) => !relations.includes(plainRelation(moved[from], moved[to], grain)),
        ),
      );
    }
    expect(missed).toEqual([]);
    const sizes = constraints.map(({ relations }) => relations.length).sort((a, b) => a - b);
    expect(sizes[sizes.length >> 1]).toBeLessThanOrEqual(angleTolerance > 1 ? size : 9);
  });

  it.each(['opra-1', 'opra-2', 'opra-3', 'opra-4', 'dra-opp', 'dra-op'])(
    'loses no solution to and from %s',
    (other) => {
      const poses = gridPoses(25, new Random(grain));
      const [own, others] = [id, other].map((each) => qualified(poses, each));
      const isRefined = other === 'dra-op' || grain % Number(other.slice(5)) === 0;
      for (const [source, target] of [
        [own, others],
        [others, own],
      ]) {
        const projected = dipolar.projection(source, { to: target.calculus });
        expect(setsOf(projected)).toEqual(
          setsOf(target).map((set) => (isRefined && source === own ? set : expect.arrayContaining(set))),
        );
      }
    },
  );

  it('draws observed poses, with a drawing that has their relations', () => {
    const random = new Random(grain);
    const scenes = [
      [freePoses(15, random)],
      [gridPoses(12, random, COMPASS)],
      [freePoses(12, random), { tolerance: 1, angleTolerance: 0.2 }],
      [freePoses(30, random), { pairs: 'within', distance: 4 }],
    ];
    for (const [poses, options] of scenes) {
      const observed = qualified(poses, id, options);
      const { status, dipoles } = dipolar.consistency(observed);
      expect(status).toBe('consistent');
      const drawn = posesOf(dipoles);
      expect(
        observed.constraints.filter(
          ({ from, to, relations }) => !relations.includes(plainRelation(drawn[from], drawn[to], grain)),
        ),
      ).toEqual([]);
    }
  });

  it('gives examples that have the relations asked for', () => {
    const random = new Random(grain);
    const hasExample = (r) => grain !== 3 || !/(^|_)(2|4|8|10)(_|$)/.test(calculus.names[r]);
    const relations = [...calculus.names.keys()].filter(hasExample);
    for (let round = 0; round < 150; round++) {
      const [r, s] = [random.pick(relations), random.pick(relations)];
      const results = calculus.table.members(r, s).filter(hasExample);
      if (results.length === 0) continue;
      const names = [r, s, random.pick(results)].map((each) => calculus.names[each]);
      const [a, b, c] = posesOf(dipolar.examples(id, ...names).dipoles);
      expect([plainRelation(a, b, grain), plainRelation(b, c, grain), plainRelation(a, c, grain)]).toEqual(names);
    }
    expect(() => dipolar.examples(id, '0_0', 's_0', '1_1')).toThrow(/not in the composition/);
  });
});

it('decides on which side of a 60° ray a point lies, beyond the digits of doubles', () => {
  // These two fractions are within 1e-20 of √3, on either side.
  const sectorOf = (y) =>
    setsOf(
      qualified(
        [
          { x: 0, y: 0, theta: 0 },
          { x: 1, y, theta: 0 },
        ],
        'opra-3',
      ),
    )[0][0];
  expect(['1.73205080756887729352', '1.73205080756887729353'].map(sectorOf)).toEqual(['1_7', '3_9']);
  const far = [
    { x: '1e400', y: 0, direction: [1, 1] },
    { x: '2e400', y: 0, direction: [0, 1] },
  ];
  expect(setsOf(qualified(far, 'opra-4'))).toEqual([['14_4']]);
  expect(setsOf(qualified(far, 'opra-4', { tolerance: 1 }))[0]).toContain('14_4');
});

it('measures angles on the ground under lonlat, and warns where one scale cannot serve', () => {
  // At 60° north, B lies 56 m east and 89 m north of A: 58° from east, and 39° in degrees.
  const poses = [
    { x: 10, y: 60, theta: 0 },
    { x: 10.001, y: 60.0008, theta: Math.PI / 2 },
  ];
  const { constraints, warnings } = dipolar.qualify({ poses }, { calculus: 'opra-4', crs: 'lonlat' });
  expect([constraints[0].relations, warnings]).toEqual([['3_7'], []]);
  const spread = { poses: [...poses, { x: 10, y: 0, theta: 0 }] };
  const wide = dipolar.qualify(spread, { calculus: 'opra-4', crs: 'lonlat', angleTolerance: 0.001 });
  expect(wide.warnings.map(({ code }) => code)).toContain('distorted-angles');
  expect(wide.constraints[0].relations).toContain('3_7');
});

it('refutes by closure and through dra-opp, and says why 60° cannot be drawn', () => {
  expect(dipolar.consistency(network('opra-2', 'a 0_4 b', 'b 0_4 c', 'a 1_5 c'))).toMatchObject({
    status: 'inconsistent',
    provedBy: 'closure',
  });
  // The rays of a and b cross once, so c and d, which lie on both, cannot be apart.
  const crossings = network('opra-2', 'a 1_3,1_1 b', 'a 0_? c', 'a 0_? d', 'b 0_? c', 'b 0_? d', 'c 1_?,3_?,5_?,7_? d');
  expect(dipolar.consistency(crossings).status).toBe('inconsistent');
  expect(dipolar.consistency(network('opra-3', 'a 2_1 b'))).toMatchObject({
    status: 'unknown',
    warnings: [{ code: 'irrational-angles' }],
  });
  expect(dipolar.consistency(network('opra-3', 'a 2_1,3_1 b', 'c s_6 d')).status).toBe('consistent');
  expect(() => dipolar.examples('opra-3', '2_1')).toThrow(/60°/);
});

it('is refused as a pattern, with the cure', () => {
  const map = dipolar.readMap({ poses: freePoses(3, new Random(1)) });
  expect(() => dipolar.matches(map, network('opra-2', 'a 1_1 b'))).toThrow(/Project the network to dra-opp/);
});
