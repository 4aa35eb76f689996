// Expressions over sets of relations, such as compose(errs, union(ells, converse(rr..))).

import type { Calculus } from '../algebra/calculus.ts';
import { parseRelation } from '../algebra/parse-relations.ts';
import type { RelationSet } from '../algebra/relation-set.ts';
import { tooLarge } from '../base/limits.ts';
import { nearestNames } from '../base/nearest.ts';
import { formatCount, Problem, type ProblemCode, quote } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';

type Operation =
  | { unary: (calculus: Calculus, set: RelationSet) => RelationSet }
  | { fold: (calculus: Calculus, left: RelationSet, right: RelationSet) => RelationSet; least: number };

const OPERATIONS = new Map<string, Operation>([
  ['compose', { fold: (calculus, left, right) => calculus.compose(left, right), least: 2 }],
  ['converse', { unary: (calculus, set) => calculus.converse(set) }],
  ['complement', { unary: (calculus, set) => calculus.universal & ~set }],
  ['union', { fold: (_, left, right) => left | right, least: 1 }],
  ['intersection', { fold: (_, left, right) => left & right, least: 1 }],
  ['minus', { fold: (_, left, right) => left & ~right, least: 2 }],
]);

/** An expression has no time limit, so its length bounds the work. */
const MAX_LENGTH = 20_000;

interface Token {
  /** Empty at the end. */
  text: string;
  column: number;
}

function faultAt({ column }: Token, message: string, code: ProblemCode = 'invalid-input'): Problem {
  return new Problem(code, `At column ${column}: ${message}`);
}

function unexpected(token: Token, wanted: string): Problem {
  return faultAt(token, `expected ${wanted}, ${token.text ? `not ${quote(token.text)}` : 'but the expression ends'}.`);
}

function relationAt(calculus: Calculus, token: Token): RelationSet {
  try {
    return parseRelation(calculus, token.text);
  } catch (error) {
    throw error instanceof Problem ? faultAt(token, error.message, error.code) : error;
  }
}

function apply(calculus: Calculus, name: Token, operation: Operation, sets: RelationSet[]): RelationSet {
  if ('unary' in operation) {
    if (sets.length === 1) return operation.unary(calculus, sets[0]);
    throw faultAt(name, `${name.text} takes one argument, not ${sets.length}. Join several with union(…).`);
  }
  if (sets.length < operation.least) throw faultAt(name, `${name.text} takes ${operation.least} arguments or more.`);
  return sets.reduce((left, right) => operation.fold(calculus, left, right));
}

export function evaluateExpression(calculus: Calculus, text: string, limits: Limits): RelationSet {
  if (text.length > MAX_LENGTH) {
    throw new Problem(
      'too-large',
      `An expression may have ${formatCount(MAX_LENGTH)} characters. Evaluate it in parts.`,
    );
  }
  const tokens = [...text.matchAll(/[(),]|[^\s(),]+|$/g)].map((match) => ({ text: match[0], column: match.index + 1 }));
  let at = 0;

  const evaluate = (depth: number): RelationSet => {
    const name = tokens[at++];
    if (/^[(),]?$/.test(name.text)) throw unexpected(name, 'a relation, a pattern or a call such as union(…)');
    const operation = OPERATIONS.get(name.text.toLowerCase());
    if (tokens[at].text !== '(') {
      if (operation) throw unexpected(tokens[at], `"(" after ${name.text}`);
      return relationAt(calculus, name);
    }
    if (!operation) {
      const known = nearestNames(name.text, [...OPERATIONS.keys()], OPERATIONS.size).join(', ');
      throw faultAt(name, `there is no function ${quote(name.text)}. Use one of ${known}.`);
    }
    if (depth > limits.maxNesting) {
      throw tooLarge(limits, 'maxNesting', `At column ${name.column}: calls nest too deeply`, 'Evaluate it in parts.');
    }
    const sets: RelationSet[] = [];
    do {
      at++;
      sets.push(evaluate(depth + 1));
    } while (tokens[at].text === ',');
    if (tokens[at].text !== ')') throw unexpected(tokens[at], '"," or ")"');
    at++;
    return apply(calculus, name, operation, sets);
  };

  const result = evaluate(1);
  if (tokens[at].text) throw unexpected(tokens[at], 'the end (several sets are joined with union(…))');
  return result;
}
