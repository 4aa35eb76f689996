// Evaluates expressions over sets of relations, such as compose(errs, union(ells, converse(rr..))), by recursive
// descent.
import type { Calculus } from '../algebra/calculus.ts';
import { parseRelation } from '../algebra/parse-relations.ts';
import type { RelationSet } from '../algebra/relation-set.ts';
import { tooLarge } from '../base/limits.ts';
import { nearestNames } from '../base/nearest.ts';
import { formatCount, Problem, type ProblemCode, quote } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';

/** A function takes either one argument, or several that it combines from left to right. */
type SetFunction =
  | { unary: (calculus: Calculus, set: RelationSet) => RelationSet }
  | { fold: (calculus: Calculus, left: RelationSet, right: RelationSet) => RelationSet; minArguments: number };

const FUNCTIONS = new Map<string, SetFunction>([
  ['compose', { fold: (calculus, left, right) => calculus.compose(left, right), minArguments: 2 }],
  ['converse', { unary: (calculus, set) => calculus.converse(set) }],
  ['complement', { unary: (calculus, set) => calculus.universal & ~set }],
  ['union', { fold: (_, left, right) => left | right, minArguments: 1 }],
  ['intersection', { fold: (_, left, right) => left & right, minArguments: 1 }],
  ['minus', { fold: (_, left, right) => left & ~right, minArguments: 2 }],
]);

/** An expression has no time limit, so its length bounds the work. */
const MAX_LENGTH = 20_000;

/** A bracket, a comma, a name, or the empty token that marks the end. */
const TOKEN = /[(),]|[^\s(),]+|$/g;
const PUNCTUATION_OR_END = /^[(),]?$/;

interface Token {
  /** The empty string at the end of the expression. */
  text: string;
  column: number;
}

function problemAtToken({ column }: Token, message: string, code: ProblemCode = 'invalid-input'): Problem {
  return new Problem(code, `At column ${column}: ${message}`);
}

function unexpected(token: Token, wanted: string): Problem {
  return problemAtToken(
    token,
    `expected ${wanted}, ${token.text ? `not ${quote(token.text)}` : 'but the expression ends'}.`,
  );
}

function relationAt(calculus: Calculus, token: Token): RelationSet {
  try {
    return parseRelation(calculus, token.text);
  } catch (error) {
    throw error instanceof Problem ? problemAtToken(token, error.message, error.code) : error;
  }
}

function apply(calculus: Calculus, name: Token, setFunction: SetFunction, sets: RelationSet[]): RelationSet {
  if ('unary' in setFunction) {
    if (sets.length === 1) return setFunction.unary(calculus, sets[0]);
    throw problemAtToken(name, `${name.text} takes one argument, not ${sets.length}. Join several with union(…).`);
  }
  if (sets.length < setFunction.minArguments)
    throw problemAtToken(name, `${name.text} takes ${setFunction.minArguments} arguments or more.`);
  return sets.reduce((left, right) => setFunction.fold(calculus, left, right));
}

export function evaluateExpression(calculus: Calculus, text: string, limits: Limits): RelationSet {
  if (text.length > MAX_LENGTH) {
    throw new Problem(
      'too-large',
      `An expression may have ${formatCount(MAX_LENGTH)} characters. Evaluate it in parts.`,
    );
  }
  const tokens = [...text.matchAll(TOKEN)].map((match) => ({ text: match[0], column: match.index + 1 }));
  let at = 0;

  const evaluate = (depth: number): RelationSet => {
    const name = tokens[at++];
    if (PUNCTUATION_OR_END.test(name.text)) throw unexpected(name, 'a relation, a pattern or a call such as union(…)');
    const setFunction = FUNCTIONS.get(name.text.toLowerCase());
    if (tokens[at].text !== '(') {
      if (setFunction) throw unexpected(tokens[at], `"(" after ${name.text}`);
      return relationAt(calculus, name);
    }
    if (!setFunction) {
      const known = nearestNames(name.text, [...FUNCTIONS.keys()], FUNCTIONS.size).join(', ');
      throw problemAtToken(name, `there is no function ${quote(name.text)}. Use one of ${known}.`);
    }
    if (depth > limits.maxNesting) {
      throw tooLarge(limits, 'maxNesting', `At column ${name.column}: calls nest too deeply`, 'Evaluate it in parts.');
    }
    const sets: RelationSet[] = [];
    do {
      // This skips the opening bracket, or the comma before a further argument.
      at++;
      sets.push(evaluate(depth + 1));
    } while (tokens[at].text === ',');
    if (tokens[at].text !== ')') throw unexpected(tokens[at], '"," or ")"');
    at++;
    return apply(calculus, name, setFunction, sets);
  };

  const result = evaluate(1);
  if (tokens[at].text) throw unexpected(tokens[at], 'the end (several sets are joined with union(…))');
  return result;
}
