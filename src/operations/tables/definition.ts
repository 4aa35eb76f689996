// How a request that defines a calculus looks, whether the calculus is then stored, or used at once by the library.
import type { Signature } from '../operation.ts';
import { array, dictionary, nullable, number, object, relations, text } from '../schemas.ts';

export const OPTIONAL_TABLE_MEMBERS = {
  'name?': text(),
  'identity?': nullable(text('By default it is read off the table.')),
  'weights?': dictionary(number('Larger for a relation that constrains less. Weights only order the search.')),
  'splitSet?': array(relations, 'The sets that a search splits a constraint into, such as a tractable class.'),
};

const schema = object(
  {
    converse: dictionary(text('The converse of the base relation that is the key.')),
    composition: dictionary(dictionary(relations)),
    ...OPTIONAL_TABLE_MEMBERS,
  },
  {
    converse: { '<': '>', '=': '=', '>': '<' },
    composition: {
      '<': { '<': ['<'], '=': ['<'], '>': ['<', '=', '>'] },
      '=': { '<': ['<'], '=': ['='], '>': ['>'] },
      '>': { '<': ['<', '=', '>'], '=': ['>'], '>': ['>'] },
    },
  },
);

export const CALCULUS_READING = {
  options: {},
  body: { reads: 'calculus', schema },
  formats: ['json'],
} as const satisfies Signature;
