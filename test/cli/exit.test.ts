import { expect, test } from 'vitest';
import { Problem } from '../../src/base/problem.ts';
import { exitCodeOfProblem, exitCodeOfVerdicts } from '../../src/cli/exit.ts';

test('of several verdicts, a refused or unknown one decides the exit code', () => {
  const verdicts = ['closed', 'inconsistent', 'unknown', 'refused'].map((status) => ({ status }));
  expect([1, 2, 3, 4].map((count) => exitCodeOfVerdicts(verdicts.slice(0, count)))).toEqual([0, 1, 3, 2]);
});

test('running out of time has the exit code of an unknown verdict', () => {
  expect(exitCodeOfProblem(new Problem('out-of-time', ''))).toBe(3);
});
