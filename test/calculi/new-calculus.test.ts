// A calculus that is added as docs/architecture.md says: by a definition and nothing else.
import { expect, it } from 'vitest';
import { networkOf } from '../../src/algebra/network.ts';
import { parseRelation } from '../../src/algebra/parse-relations.ts';
import { describeRelation } from '../../src/calculi/describe.ts';
import { DipoleCalculus, homomorphismOf } from '../../src/calculi/dipole-calculus.ts';
import { turnOf } from '../../src/calculi/dipole-relations.ts';
import { decide } from '../realization/support.ts';
import { catalog } from '../support/catalog.ts';

function define(objects, imageOf) {
  const definition = { id: 'made-up', name: 'Made up', aliases: [], objects, imageOf, composition: null };
  return new DipoleCalculus(definition, homomorphismOf(definition).imageOfTable(catalog.fine.table));
}

it.each([
  ['merges relations whose converses it keeps apart', (fine) => fine.slice(0, 2)],
  ['has a relation without its converse', (fine) => (fine === 'errs' ? fine : null)],
])('is refused if it %s', (_, imageOf) => {
  expect(() => define('dipoles', imageOf)).toThrow(/no homomorphism/);
});

const byTurn = (fine) => ({ '+': 'left', '-': 'right', P: 'same', A: 'opposite' })[turnOf(fine)];

it('describes a relation only by what holds of all that it merges', () => {
  const turns = define('dipoles', byTurn);
  expect(describeRelation(turns, turns.names.indexOf('same'))).toBe('they point the same way.');
  const reversal = define('dipoles', (fine) => (['errs', 'rser', 'eses'].includes(fine) ? 'some' : null));
  expect(describeRelation(reversal, 0)).toBe('In dra-fp, one of errs, eses, rser.');
});

it.each(['dipoles', 'points'])('has its networks of %s drawn', (objects) => {
  const turns = define(objects, byTurn);
  const set = parseRelation(turns, 'left');
  const triangle = [0, 1, 2].map((from) => ({ from, to: (from + 1) % 3, set }));
  expect(decide(networkOf(turns, ['a', 'b', 'c'], triangle)).status).toBe('consistent');
});
