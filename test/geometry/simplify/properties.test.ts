import { expect, test } from 'vitest';
import { Random } from '../../../src/base/random.ts';
import { fraction, toCoordinate } from '../../../src/geometry/exact/coordinate.ts';
import { sceneOf } from '../../formats/support.ts';
import { describeShared, readShared } from '../../support/shared.ts';
import { faultsOf } from './checker.ts';
import { metresPerDegree, sceneOfLines, simplified } from './support.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 100);

/** Random walks on whole numbers. With short steps on a small grid they often touch, overlap and cross at vertices. */
function randomScene(random, size, step) {
  const lines = [];
  for (let count = 1 + random.below(6); count > 0; count--) {
    const branches = lines.length > 0 && random.below(3) === 0;
    const line = [branches ? random.pick(random.pick(lines)) : [random.below(size), random.below(size)]];
    const drift = [0, 1].map(() => random.below(step + 1) - (step >> 1));
    for (let steps = 1 + random.below(10); steps > 0; steps--) {
      line.push(line.at(-1).map((value, axis) => value + drift[axis] + random.below(2 * step + 1) - step));
    }
    if (random.below(6) === 0) line.push(random.pick(random.pick([line, ...lines])));
    lines.push(line);
    if (random.below(8) === 0) lines.push(line.slice(random.below(2)).reverse());
  }
  return sceneOfLines(lines);
}

test.each([
  ['a small grid', 5, 1],
  ['a larger grid', 12, 4],
  ['general position', 2000, 700],
])('random lines on %s keep the contract', (_, size, step) => {
  const random = new Random(size);
  let [before, after] = [0, 0];
  for (let run = 0; run < RUNS; run++) {
    const scene = randomScene(random, size, step);
    const limit = random.pick([0, 0.41, 1.13, 2.57, 100]) * step;
    const result = simplified(scene, limit);
    expect(faultsOf(scene.dipoles, result, limit), `run ${run}`).toEqual([]);
    before += scene.dipoles.length;
    after += result.length;
  }
  expect(after).toBeLessThan(0.8 * before);
});

test.each([
  ['thirds', (value) => fraction(BigInt(value), 3n), 1 / 3],
  ['numbers that doubles cannot tell apart', (value) => fraction(10n ** 30n + BigInt(value), 1n), 1],
  ['numbers whose products overflow', (value) => fraction(BigInt(value) * 10n ** 200n, 1n), 1e200],
  ['numbers whose products underflow', (value) => fraction(BigInt(value), 10n ** 200n), 1e-200],
  ['numbers beyond doubles', (value) => fraction(10n ** 400n + BigInt(value), 1n), 1],
])('the contract holds exactly for %s', (_, convert, scale) => {
  const random = new Random(7);
  let dropped = 0;
  for (let run = 0; run < RUNS / 10; run++) {
    const scene = randomScene(random, 8, 2);
    const originalOf = new Map();
    const moved = (position) => {
      const result = position.map((value) => toCoordinate(convert(value)));
      originalOf.set(result, position);
      return result;
    };
    const dipoles = scene.dipoles.map(({ id, start, end }) => ({ id, start: moved(start), end: moved(end) }));
    const result = simplified({ ...scene, dipoles }, 2.57 * scale);
    const back = result.map((each) => ({ ...each, start: originalOf.get(each.start), end: originalOf.get(each.end) }));
    expect(faultsOf(scene.dipoles, back, 2.57), `run ${run}`).toEqual([]);
    dropped += dipoles.length - result.length;
  }
  expect(dropped).toBeGreaterThan(RUNS / 10);
});

test('the checker notices what a careless simplification does', () => {
  const street = '0 0, 5 2, 10 0';
  const faultsWith = (other, limit = 3) => {
    const { dipoles } = sceneOfLines({ a: street, b: other });
    const rest = dipoles.slice(2).map((dipole) => ({ ...dipole, sources: [dipole.id] }));
    const shortcut = { id: 'a', start: [0, 0], end: [10, 0], sources: ['a:0', 'a:1'] };
    return faultsOf(dipoles, [shortcut, ...rest], limit).join();
  };
  expect(faultsWith('0 5, 1 5')).toBe('');
  expect(faultsWith('0 5, 1 5', 1)).toMatch(/too far/);
  expect(faultsWith('4 1, 6 1')).toMatch(/passed over/);
  expect(faultsWith('0 1, 10 1')).toMatch(/crossed b b and crosses,/);
  expect(faultsWith('5 2, 5 9')).toMatch(/touch differently/);
  expect(faultsWith('0 0, 10 0')).toMatch(/became one line/);
});

describeShared('real maps', () => {
  test.each([
    ['edinburgh.geojson', 5, 0.5],
    ['cambridge.geojson', 5, 0.8],
    ['walls.txt', 0.2, 1],
  ])('%s keeps the contract', (file, limit, share) => {
    const scene = sceneOf(readShared(`data/${file}`));
    const result = simplified(scene, limit);
    const scaleAt = scene.crs === 'lonlat' ? metresPerDegree : undefined;
    expect(faultsOf(scene.dipoles, result, limit * 1.005, scaleAt)).toEqual([]);
    expect(result.length).toBeLessThanOrEqual(share * scene.dipoles.length);
  });
});
