import type { Budget } from '../../base/budget.ts';

/** The value of each constant that matters, as an SMT-LIB term. */
export type Model = ReadonlyMap<string, string>;

export type ProverAnswer = { status: 'sat'; model: Model } | { status: 'unsat' } | { status: 'unknown' };

/** A decision procedure for polynomial constraints over the reals. */
export interface Prover {
  /**
   * `script` holds SMT-LIB declarations and assertions. `timeoutMs` bounds the work on it, without the time
   * that the prover needs to start. The call returns as soon as `budget` is spent.
   */
  check(script: string, timeoutMs: number, budget: Budget): ProverAnswer;
}
