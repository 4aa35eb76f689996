import { expect, test } from 'vitest';
import { catalog } from '../support/catalog.ts';

// SparQ takes the name of a calculus's file as one more name of it.
test.each([
  ['dra-c', 'dipole dra-24 dipole-coarse dipole-24'],
  ['dra-f', 'dra-72 dra-f dra-fine dipole-f dipole-fine dipole-72'],
  ['dra-fp', 'dra-80 dra-fp dra-fine-parallel dipole-fp dipole-fine-parallel dipole-80'],
  ['opra-1', 'OPRA-1'],
  ['opra-star-1', 'oprastar1 os1 oprastar_1'],
  ['allen', 'allen aia ia'],
])("%s answers to the names in SparQ's registry", (id, names) => {
  for (const name of names.split(' ')) expect(catalog.get(name).id).toBe(id);
});

test('new aliases come after those that clients already know', () => {
  const known = {
    'dra-lr': ['dra-14'],
    'dra-c': ['dra-24', 'dipole-coarse'],
    'dra-f': ['dra-72'],
    'dra-fp': ['dra-80'],
    'opra-1': ['opra1'],
    'opra-star-1': ['oprastar1'],
    allen: ['ia', 'aia'],
  };
  for (const [id, aliases] of Object.entries(known)) {
    expect(catalog.get(id).definition.aliases.slice(0, aliases.length)).toEqual(aliases);
  }
});
