// The paper's diagram of calculi (section 2.3), checked on every pair of base relations.
import { expect, it } from 'vitest';
import { isSubset, singleton } from '../../src/algebra/relation-set.ts';
import { catalog } from '../support/catalog.ts';

/** Compares h(r;s) with h(r);h(s). A homomorphism is oplax if the first is within the second, and proper if they are equal. */
function kindOfMap(fromId, toId) {
  const [source, target] = [catalog.get(fromId), catalog.get(toId)];
  const h = (set) => target.fromFine.image(source.fromFine.preimage(set));
  const images = source.names.map((_, r) => h(singleton(r)));
  let kind = 'proper';
  for (const [r, imageOfR] of images.entries()) {
    if (h(singleton(source.converseOf[r])) !== target.converse(imageOfR)) return 'none';
    for (const [s, imageOfS] of images.entries()) {
      const [imageOfComposition, compositionOfImages] = [h(source.cell(r, s)), target.compose(imageOfR, imageOfS)];
      if (!isSubset(imageOfComposition, compositionOfImages)) return 'none';
      if (imageOfComposition !== compositionOfImages) kind = 'oplax';
    }
  }
  return kind;
}

it.each([
  ['allen', 'dra-fp', 'proper'],
  ['allen', 'dra-f', 'proper'],
  ['dra-fp', 'dra-f', 'oplax'],
  ['dra-fp', 'dra-opp', 'oplax'],
  ['dra-f', 'dra-op', 'oplax'],
  ['dra-opp', 'dra-op', 'oplax'],
  ['dra-op', 'opra-1', 'proper'],
  ['opra-1', 'dra-op', 'proper'],
  ['dra-opp', 'opra-star-1', 'proper'],
  ['opra-star-1', 'dra-opp', 'proper'],
])('the map from %s to %s is a homomorphism that is %s', (from, to, kind) => {
  expect(kindOfMap(from, to)).toBe(kind);
});
