// The task of a worker pool in consistency-prover.test.ts, which checks that Z3 can be started from a worker thread.
import { Budget } from '../../dist/base/budget.js';
import { z3Prover } from '../../dist/runtime/z3-prover.js';

export default (script) => z3Prover.check(script, 20_000, new Budget());
