// Evaluates the SMT-LIB that we write, in exact fractions and with no solver.

function gcd(a, b) {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

/** The coordinates of the tests are small, so doubles hold their fractions exactly. Anything else is an error. */
export function fraction(n, d = 1) {
  if (!Number.isSafeInteger(n) || !Number.isSafeInteger(d) || d === 0) throw new Error(`${n}/${d} is not exact`);
  const divisor = d === 1 ? 1 : gcd(n, d) * Math.sign(d);
  return { n: n / divisor, d: d / divisor };
}

const product = (a, b) => fraction(a * b).n;
const plus = (a, b) => fraction(product(a.n, b.d) + product(b.n, a.d), a.d * b.d);
const negated = ({ n, d }) => ({ n: -n, d });
export const compare = (a, b) => Math.sign(product(a.n, b.d) - product(b.n, a.d));

function truth(value) {
  if (typeof value !== 'boolean') throw new Error(`${JSON.stringify(value)} is no truth value`);
  return value;
}

const OPERATORS = {
  '+': ([a, b]) => plus(a, b),
  '-': ([a, b]) => (b ? plus(a, negated(b)) : negated(a)),
  '*': ([a, b]) => fraction(a.n * b.n, a.d * b.d),
  '=': ([a, b]) => compare(a, b) === 0,
  '<': ([a, b]) => compare(a, b) < 0,
  '>': ([a, b]) => compare(a, b) > 0,
  not: ([a]) => !truth(a),
  and: (values) => values.every(truth),
  or: (values) => values.some(truth),
};
const CONSTANTS = { true: true, false: false, '0.0': fraction(0), '1.0': fraction(1) };

const BRACKET_OR_WORD = /[()]|[^\s()]+/g;
/** The tokens are in reverse, so that `pop` gives the next one. */
const tokensOf = (text) => text.match(BRACKET_OR_WORD).reverse();

function readTerm(tokens, known) {
  const token = tokens.pop();
  if (token !== '(') {
    const value = known.get(token) ?? CONSTANTS[token];
    if (value === undefined) throw new Error(`${token} has no value`);
    return value;
  }
  const operator = OPERATORS[tokens.pop()];
  const operands = [];
  while (tokens.at(-1) !== ')') operands.push(readTerm(tokens, known));
  tokens.pop();
  return operator(operands);
}

export const evaluateTerm = (term, values) => readTerm(tokensOf(term), values);

/** Captures a command, the name that it declares or defines if any, and its term. */
const COMMAND = /^\((assert|declare-const|define-fun) (?:(\w+) (?:\(\) )?(?:Real|Bool))?(.*)\)$/;

/** The assertions that are false under these values. The script has a command on each line. */
export function falseAssertions(script, values) {
  const known = new Map();
  return script.split('\n').filter((line) => {
    const [, command, name, term] = COMMAND.exec(line);
    if (command === 'assert') return !truth(evaluateTerm(term, known));
    known.set(name, command === 'define-fun' ? evaluateTerm(term, known) : values.get(name));
    return false;
  });
}
