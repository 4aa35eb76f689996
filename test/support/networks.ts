import { readFileSync } from 'node:fs';
import { Budget } from '../../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { networkJson } from '../../src/formats/json/write.ts';
import { operationNamed } from '../../src/operations/index.ts';
import { execute, newContext } from '../../src/operations/operation.ts';
import { catalog } from './catalog.ts';
import { naiveCalculus } from './naive.ts';

/** The street network of the paper, which has three scenarios. */
export const streets = JSON.parse(readFileSync(new URL('../../examples/streets.json', import.meta.url), 'utf8'));

/** Nodes about which nothing is known have more scenarios than any test can wait for. */
export const endless = { calculus: 'dra-fp', nodes: [...'abcdefghij'], constraints: [] };

export const solverContext = (limits = {}) => ({ limits: { ...DEFAULT_LIMITS, ...limits }, budget: new Budget() });
/** A network in the JSON form of a request or a reply. */
export const networkAsJson = (network) => JSON.parse(JSON.stringify(networkJson(network)));
/** The same calculus in the form that the checker in naive.ts takes. */
export const naiveCalculusOf = (calculus) => naiveCalculus(calculus.canonicalText());
/** The numbers from 1 to `count`, as seeds for a property test. */
export const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Builds a network in JSON form from constraints that are written like 'a errs,ells b'. */
export function networkFrom(calculus, ...lines) {
  const constraints = lines
    .map((line) => line.split(' '))
    .map(([from, set, to]) => ({ from, to, relations: set.split(',') }));
  return { calculus, constraints };
}

/** Runs an operation in this thread, and gives its JSON reply. */
export function runOperation(name, value, options = {}, limits = {}) {
  const context = newContext(catalog, { ...DEFAULT_LIMITS, ...limits });
  return JSON.parse([...execute(operationNamed(name), { body: { value }, options }, context).chunks].join(''));
}
