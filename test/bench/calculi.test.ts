// The calculi that the benchmark derives for itself, against what is published of them.
import { expect, it } from 'vitest';
import { allenRelation, randomIntervals } from '../../bench/calculi/allen.ts';
import { opraRelation, randomPoses } from '../../bench/calculi/opra.ts';
import { randomDiscs, rcc8, rcc8Relation } from '../../bench/calculi/rcc8.ts';
import { blurredNetwork } from '../../bench/networks.ts';
import { Random } from '../../src/base/random.ts';
import { closeNetwork } from '../../src/solver/closure.ts';
import { catalog } from '../support/catalog.ts';
import { solverContext } from '../support/networks.ts';

it('derives the 193 triples of RCC-8, and its 147 Horn sets that are not empty', () => {
  const { names, table, splitSet } = rcc8();
  expect(names.flatMap((_, r) => names.flatMap((_, s) => table.members(r, s)))).toHaveLength(193);
  expect(splitSet).toHaveLength(147);
});

it.each([
  ['intervals', catalog.get('allen'), randomIntervals, allenRelation],
  ['discs', rcc8(), randomDiscs, rcc8Relation],
  ['poses', catalog.get('opra-3'), randomPoses, opraRelation(3)],
])('keeps the true relations of %s through closure', (_objects, calculus, randomObjects, relationOf) => {
  const random = new Random(1);
  const objects = randomObjects(140, random);
  const { status, network } = closeNetwork(blurredNetwork(calculus, objects, relationOf, 30, random), solverContext());
  expect(status).toBe('closed');
  const { from, to, set, distinctSets } = network;
  const names = distinctSets.map((relations) => calculus.namesOf(relations));
  expect(from.filter((i, c) => !names[set[c]].includes(relationOf(objects[i], objects[to[c]])))).toHaveLength(0);
});
