import { expect, it } from 'vitest';
import { FIRST_RELEASE } from '../records.ts';
import { graphqlBreaks } from './graphql.ts';

const RELEASED = FIRST_RELEASE.text('schema.graphql');

it.each([
  ['a field', 'type Job {', 'type Job { fresh: Int'],
  ['a type', 'type Job {', 'type Fresh { id: ID } type Job {'],
  ['an optional argument', 'job(id: ID!', 'job(id: ID!, fresh: Int'],
  ['an optional input field', 'input PoseInput {', 'input PoseInput { fresh: Int'],
  ['an argument made optional', 'job(id: ID!', 'job(id: ID'],
  ['a field that is never null', 'provedBy: String', 'provedBy: String!'],
  ['a default of an argument', 'first: Int', 'first: Int = 100'],
  ['a default of an input field', 'theta: Float', 'theta: Float = 0'],
])('passes %s, and reports its loss', (_name, from, to) => {
  const edited = RELEASED.replace(from, to);
  expect(graphqlBreaks(RELEASED, edited)).toEqual([]);
  expect(graphqlBreaks(edited, RELEASED)).not.toEqual([]);
});

it.each(['first: Int', 'theta: Float'])('reports a changed default of %s', (field) => {
  const [old, now] = [1, 2].map((value) => RELEASED.replace(field, `${field} = ${value}`));
  expect(graphqlBreaks(old, now)).toEqual([expect.stringContaining('default')]);
});
