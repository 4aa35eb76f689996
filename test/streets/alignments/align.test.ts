import { describe, expect, it } from 'vitest';
import { Budget } from '../../../src/base/budget.ts';
import type { Anchor } from '../../../src/streets/alignments/types.ts';
import { alignOn, type Drawing, gridOf, mapOf, sketchOf, turned, VILLAGE } from './drawings.ts';

const village = mapOf(VILLAGE);
const bestFor = (drawing: Drawing, map = village) => alignOn(map, sketchOf(drawing)).alignments[0];
const idsOf = ({ streets }) => Object.fromEntries([...streets].map(([name, { ids }]) => [name, ids.join(' ')]));

const IDS = {
  high: 'high:0 high:1 high:2 high:3',
  mill: 'mill:0 mill:1',
  church: 'church:0 church:1',
  back: 'back:0 back:1 back:2',
  ferry: 'ferry:0 ferry:1',
  quay: 'quay:0',
};

/** The village from memory: squarer, with other lengths, and with ends that stop short or overshoot. */
const REMEMBERED: Drawing = {
  high: '0,1 40,0',
  mill: '11,0.4 12,20',
  church: '30,-0.4 28,22',
  back: '2,14 11.6,12 28.8,13 38,17',
  ferry: '21,0 20,-10 13,-17',
  quay: '20.4,-10 30,-13',
};

describe('the streets of a sketch', () => {
  it('are those of the map for an exact copy, with no differences', () => {
    const { status, alignments } = alignOn(village, sketchOf(VILLAGE));
    expect(status).toBe('located');
    expect(idsOf(alignments[0])).toEqual(IDS);
    expect(alignments[0]).toMatchObject({ unmatched: [], differences: [] });
    expect(alignments[0].streets.get('mill')?.path.join(' ')).toBe(VILLAGE.mill);
  });

  it.each([
    [0, 1],
    [2, 1e-30],
    [4.4, 1e30],
  ])('are found in a rough sketch that is turned by %d and scaled by %d', (angle, scale) => {
    const { status, alignments } = alignOn(village, turned(sketchOf(REMEMBERED), angle, scale));
    expect(status).toBe('located');
    expect(idsOf(alignments[0])).toEqual(IDS);
  });

  it('run the way that each line was drawn', () => {
    const street = bestFor({ ...VILLAGE, mill: '150,190 130,110 100,0' }).streets.get('mill');
    expect(street?.ids).toEqual(['mill:1', 'mill:0']);
    expect(street?.path.join(' ')).toBe('150,190 130,110 100,0');
  });

  it('follow a stroke round a corner, and a line over its several strokes', () => {
    const { high, church, back } = VILLAGE;
    const rest = { high, church, back, south: '220,0 200,-90 310,-130', mill: '100,0 130,110 | 130,110 150,190' };
    expect(idsOf(bestFor(rest))).toMatchObject({ south: 'ferry:0 quay:0', mill: 'mill:0 mill:1' });
  });

  it('end about where a loose end does, if the street goes on much farther', () => {
    const map = mapOf({ ...VILLAGE, quay: '200,-90 1300,-490' });
    const [x, y] = bestFor(VILLAGE, map).streets.get('quay')?.path.at(-1) ?? [];
    expect(Math.hypot(x - 310, y + 130)).toBeLessThan(10);
  });

  it('leave out an invented street, and keep the street that it leaves whole', () => {
    const best = bestFor({ ...VILLAGE, invented: '50,0 40,-100' });
    expect(best.unmatched).toEqual(['invented']);
    expect(idsOf(best)).toEqual(IDS);
  });

  it('are found for a part that is not connected to the rest', () => {
    const { ferry, ...rest } = VILLAGE;
    expect(idsOf(bestFor({ ...rest, ferry: '200,-90 120,-160' }))).toEqual({ ...IDS, ferry: 'ferry:1' });
  });

  it('are found where two junctions are drawn as one', () => {
    const map = mapOf({ ...VILLAGE, high: '0,0 100,0 280,0 300,0 420,0', ferry: '280,0 200,-90 120,-160' });
    expect(idsOf(bestFor({ ...VILLAGE, ferry: '300,0 200,-90 120,-160' }, map))).toEqual(IDS);
  });

  it('are found where a roundabout is drawn as a point', () => {
    const roundabout = { ring: '203,-78 189,-99 212,-94 203,-78', ferry: '220,0 203,-78', lane: '189,-99 120,-160' };
    const map = mapOf({ ...VILLAGE, ...roundabout, quay: '212,-94 310,-130' });
    const { ferry, quay } = idsOf(bestFor(VILLAGE, map));
    expect(ferry).toMatch(/^ferry:0 (ring:\d )+lane:0$/);
    expect(quay).toMatch(/quay:0$/);
  });

  it('are located among dots and ticks, which have no street', () => {
    const specks = Array.from({ length: 12 }, (_, at) => [
      `speck${at}`,
      `${3 * at},${at - 3} ${3 * at + 0.2},${at - 3}`,
    ]);
    const { status, alignments } = alignOn(village, sketchOf({ ...REMEMBERED, ...Object.fromEntries(specks) }));
    expect(status).toBe('located');
    expect(idsOf(alignments[0])).toEqual(IDS);
    expect(alignments[0].unmatched).toEqual(specks.map(([name]) => name));
  });

  it('are the same for a street that is drawn twice', () => {
    expect(idsOf(bestFor({ ...VILLAGE, again: '310,-130 200,-90' }))).toEqual({ ...IDS, again: 'quay:0' });
  });
});

describe('differences', () => {
  it('name the pair whose relation is drawn otherwise', () => {
    const { ferry, ...rest } = VILLAGE;
    const parts = { ...rest, ferry: '220,0 200,-90', lane: '200,-90 185,-190' };
    const map = mapOf({ ...parts, lane: '200,-90 170,-190' });
    expect(bestFor(parts, map).differences).toEqual([{ from: 'ferry', to: 'lane', drawn: 'ells', mapped: 'errs' }]);
  });

  it('do not count a gap or an overshoot at a junction', () => {
    const shaky = { ...VILLAGE, mill: '100,4 130,110 150,190', church: '301,-4 270,130 260,230' };
    expect(bestFor(shaky).differences).toEqual([]);
  });

  it('count lines that meet on the map only', () => {
    const { differences } = bestFor({ ...VILLAGE, ferry: '213,-30 200,-90 120,-160' });
    expect(differences.map(({ from, to }) => [from, to])).toContainEqual(['high', 'ferry']);
  });
});

describe('the status', () => {
  it.each([
    ['a single line', { a: '0,0 1,0' }],
    ['a T-junction', { a: '0,0 2,0', b: '1,0 1,1' }],
    ['a crossroads', { a: '0,0 2,0', b: '1,-1 1,1' }],
    [
      'a T-junction in many pieces',
      { a: '0,0 1,0', b: '1,0 4,0', c: '4,0 6,0', d: '6,0 7,0', e: '4,0 5,2', f: '5,2 7,6', g: '7,6 7.5,7' },
    ],
    ['a ring', { a: '0,0 1,0 1,1 0,1 0,0' }],
  ])('is not located for %s, even on a map of just that', (_, drawing) => {
    expect(alignOn(village, sketchOf(drawing)).status).toMatch(/ambiguous|none/);
    expect(alignOn(mapOf(drawing), sketchOf(drawing)).status).toBe('ambiguous');
  });

  it('is ambiguous for a perfect grid, with distinct candidates that share the confidence', () => {
    const { status, alignments } = alignOn(mapOf(gridOf(6)), sketchOf(gridOf(3)), { limit: 5 });
    const confidences = alignments.map(({ confidence }) => confidence);
    expect(status).toBe('ambiguous');
    expect(new Set(alignments.map((alignment) => JSON.stringify(idsOf(alignment)))).size).toBe(5);
    expect(confidences).toEqual([...confidences].sort((a, b) => b - a));
    expect(confidences[0]).toBeLessThan(0.25);
  });

  it('is ambiguous where the map has the place twice', () => {
    const twin = village.dipoles.map(({ id, start, end }) => ({
      id: `twin-${id}`,
      start: [Number(start[0]) + 1000, start[1]] as const,
      end: [Number(end[0]) + 1000, end[1]] as const,
    }));
    const { status, alignments } = alignOn({ ...village, dipoles: [...village.dipoles, ...twin] }, sketchOf(VILLAGE));
    expect(status).toBe('ambiguous');
    expect(alignments[0].confidence).toBeCloseTo(alignments[1].confidence, 1);
  });

  it('is none where nothing fits', () => {
    expect(alignOn(mapOf({ road: '0,0 500,0' }), sketchOf(VILLAGE))).toEqual({ status: 'none', alignments: [] });
  });

  it('is unknown when time runs out, with the candidates so far', () => {
    const stoppedAfter = (checks: number) => {
      let asked = 0;
      return alignOn(village, sketchOf(VILLAGE), {}, new Budget(Infinity, { cancelled: () => ++asked > checks }));
    };
    expect(stoppedAfter(0)).toEqual({ status: 'unknown', alignments: [] });
    expect(stoppedAfter(300).status).toBe('unknown');
    expect(idsOf(stoppedAfter(300).alignments[0])).toEqual(IDS);
  });
});

describe('anchors', () => {
  const grid = mapOf(gridOf(8));
  const block = sketchOf({ south: '0,0 1,0', east: '1,0 1,1', north: '1,1 0,1', west: '0,1 0,0', lane: '1,0 2,0' });
  const anchor = (line: number, id: string): Anchor => ({
    line,
    objects: [grid.dipoles.findIndex((dipole) => dipole.id === id)],
  });

  it('hold in every candidate', () => {
    const { alignments } = alignOn(grid, block, { limit: 10, anchors: [anchor(4, 'row300:4')] });
    expect(alignments.length).toBeGreaterThan(1);
    for (const { streets } of alignments) expect(streets.get('lane')?.ids).toContain('row300:4');
  });

  it('settle a place that is ambiguous without them', () => {
    const { alignments } = alignOn(grid, block, { anchors: [anchor(0, 'row300:2'), anchor(1, 'column300:3')] });
    expect(idsOf(alignments[0])).toMatchObject({ north: 'row400:2', west: 'column200:3', lane: 'row300:3' });
  });

  it('give none if they cannot be met', () => {
    const anchors = [anchor(0, 'row0:0'), anchor(0, 'column700:6'), anchor(0, 'row700:0')];
    expect(alignOn(grid, block, { anchors })).toEqual({ status: 'none', alignments: [] });
  });
});
