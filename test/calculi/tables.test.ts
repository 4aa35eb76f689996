import { describe, expect, it } from 'vitest';
import { randomScene } from '../../bench/geometries.ts';
import { checkLaws } from '../../src/algebra/laws.ts';
import { parseRelation } from '../../src/algebra/parse-relations.ts';
import { has, members } from '../../src/algebra/relation-set.ts';
import { Random } from '../../src/base/random.ts';
import { describeRelation } from '../../src/calculi/describe.ts';
import { relationExample, tripleExample } from '../../src/calculi/examples.ts';
import { ExactDipoles } from '../../src/geometry/exact/predicates.ts';
import { catalog } from '../support/catalog.ts';
import { describeShared, readShared } from '../support/shared.ts';

/** A table that changes must be rebuilt in users' databases too: raise DERIVATION_VERSION with its hash. */
const PINNED = [
  ['dra-lr', 14, '80e292fad733124e8fa68817d27a46df6280005c677bf95866779969365d0df2'],
  ['dra-c', 24, 'c3151a756d8bdf99fcb00d90fa320475ff3edb0d62fd4f457c817f76ea6f988a'],
  ['dra-f', 72, '18c21991d9e3c3c93974655c129a6861c29189cd81fed31c064807454365c052'],
  ['dra-fp', 80, '539120afd6471f6448028f4bfb654d41e4484e42b28b11eaf683ecb516f5b5e4'],
  ['dra-op', 20, 'dfb0c963f3ebf2f2e2481ba0475fba041fec070d44aa531256e663753737efef'],
  ['dra-opp', 28, 'fb7ce28cf5c4efbe65ba5e73bf0d7327891a6fe6f409ba388766c79ae5523a85'],
  ['opra-1', 20, 'd7de32c59eae0fab85510764487d05631049a00602bc0eebe10d5a41abc5a04d'],
  ['opra-star-1', 28, '0c75bb5307ef2bf8a2e2d3d519a39df12d22d88beae11cf6c605e48c5956986b'],
  ['allen', 13, '97a0b170116c1f7cdf98e0418ef816c1fccc12b226d53cc9d4d6a07c746483ef'],
];

it('pins every calculus', () => {
  expect(PINNED.map(([id]) => id)).toEqual(catalog.dipoleCalculi.map(({ id }) => id));
});

describe.each(PINNED)('%s', (id, size, digest) => {
  const calculus = catalog.get(id);
  const relations = members(calculus.universal);
  const relate = (example) => {
    const exact = new ExactDipoles(example.map(([x1, y1, x2, y2]) => ({ id: '', start: [x1, y1], end: [x2, y2] })));
    return (a, b) => calculus.fromFine.imageOf[exact.relation(a, b)];
  };

  it('has its pinned size and hash', () => {
    expect([calculus.size, calculus.hash]).toEqual([size, `sha256:${digest}`]);
  });

  it('holds every triple and converse of random geometry', () => {
    const exact = new ExactDipoles(randomScene(60, 5, new Random(1)));
    const matrix = Array.from({ length: 60 }, (_, a) =>
      Array.from({ length: 60 }, (_, b) => calculus.fromFine.imageOf[exact.relation(a, b)]),
    );
    const faults = [];
    for (const [a, row] of matrix.entries()) {
      for (const [b, r] of row.entries()) {
        if (r < 0) continue;
        if (calculus.converseOf[r] !== matrix[b][a]) faults.push([a, b]);
        if (matrix[b].some((s, c) => s >= 0 && row[c] >= 0 && !has(calculus.cell(r, s), row[c]))) faults.push([a, b]);
      }
    }
    expect(faults).toEqual([]);
  });

  it('has an example of every relation and every triple, and of nothing else, that qualifies back', () => {
    expect(relations.map((r) => relate(relationExample(calculus, r))(0, 1))).toEqual(relations);
    const faults = [];
    for (const [r, s] of relations.flatMap((left) => relations.map((right) => [left, right]))) {
      for (const t of relations) {
        const example = tripleExample(calculus, r, s, t);
        const between = example && relate(example);
        const shown = between?.(0, 1) === r && between(1, 2) === s && between(0, 2) === t;
        const small = example?.flat().every((value) => Number.isInteger(value) && value >= 0 && value < 10);
        if (has(calculus.cell(r, s), t) ? !shown || !small : example) faults.push([r, s, t]);
      }
    }
    expect(faults).toEqual([]);
  });

  it('obeys the laws that the solver rests on', () => {
    const failing = checkLaws(calculus).laws.filter(({ holds }) => !holds);
    expect(failing.filter(({ name }) => name !== 'associativity').map(({ name }) => name)).toEqual(
      id === 'dra-lr' ? ['identity'] : [],
    );
  });

  it('describes each relation in words of its own', () => {
    expect(new Set(relations.map((r) => describeRelation(calculus, r))).size).toBe(size);
  });
});

describeShared('the reference tables', () => {
  it.each(PINNED)('equal %s in every cell', (id) => {
    const reference = readShared(`reference/tables/${id}.txt`).toString();
    expect(catalog.get(id).canonicalText()).toBe(reference.slice(reference.indexOf('\n') + 1));
  });
});

it.each([
  ['dra-f', 71_424],
  ['dra-fp', 0],
  ['dra-op', 1664],
  ['dra-opp', 0],
])('%s has %i non-associative triples, and names one that is', (id, count) => {
  const calculus = catalog.get(id);
  const { laws, nonAssociativeTriples } = checkLaws(calculus);
  expect(nonAssociativeTriples).toBe(count);
  const { counterexample } = laws.find(({ name }) => name === 'associativity');
  if (count === 0) return expect(counterexample).toBeNull();
  const [r, s, t] = counterexample.map((name) => parseRelation(calculus, name));
  expect(calculus.compose(calculus.compose(r, s), t)).not.toBe(calculus.compose(r, calculus.compose(s, t)));
});

it('finds the 868 ORD-Horn sets, which are closed under composition', () => {
  const allen = catalog.get('allen');
  const horn = [0n, ...allen.splitSet];
  expect(horn).toHaveLength(868);
  const random = new Random(1);
  const composed = horn.map((set) => allen.compose(set, random.pick(horn)));
  expect(composed.filter((set) => !horn.includes(set))).toEqual([]);
});

describe('names', () => {
  it.each([
    ['DRA-80', 'RRLLp', ['rrllP']],
    ['dra-fp', 'rrll−', ['rrll-']],
    ['dra-fp', 'rrll', ['rrll+', 'rrll-', 'rrllP']],
    ['dra-fp', 'rrl.', ['rrlf', 'rrll+', 'rrll-', 'rrllP', 'rrlr']],
    ['dra-fp', '????A', ['llllA', 'rrrrA']],
    ['dra-opp', 'leftLEFT', ['LEFTleft+', 'LEFTleft-', 'LEFTleftA']],
    ['oprastar1', '1_3', ['+_1_3', '-_1_3', 'P_1_3']],
    ['ia', '<', ['b']],
    ['allen', '=', ['eq']],
    ['allen', '?', ['b', 'd', 'f', 'm', 'o', 's']],
  ])('in %s, %s means %j', (id, typed, names) => {
    expect(catalog.get(id).namesOf(parseRelation(catalog.get(id), typed))).toEqual(names);
  });

  it('refuses an unknown name with the nearest ones and its own calculus', () => {
    expect(() => parseRelation(catalog.fine, 'errz')).toThrow(/Nearest: errs/);
    expect(() => parseRelation(catalog.get('dra-f'), 'rrllP')).toThrow(/belongs to dra-fp/);
    expect(() => parseRelation(catalog.fine, 'xx..')).toThrow(/names no relation/);
  });
});
