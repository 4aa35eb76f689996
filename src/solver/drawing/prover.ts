import type { Budget } from '../../base/budget.ts';

export type ProverAnswer =
  /** `model` is SMT-LIB text: a `define-fun` for each constant that matters. */
  { status: 'sat'; model: string } | { status: 'unsat' } | { status: 'unknown' };

/** A decision procedure for polynomial constraints over the reals. */
export interface Prover {
  /**
   * `script` holds SMT-LIB declarations and assertions. `timeoutMs` bounds the work on it, without the time
   * that the prover needs to start. The call returns as soon as `budget` is spent.
   */
  check(script: string, timeoutMs: number, budget: Budget): ProverAnswer;
}
