// What refuting needs from an SMT solver. This layer starts no threads, so the runtime supplies Z3 behind it.
import type { Budget } from '../../base/budget.ts';

/** The value of each unknown, as an SMT-LIB term. One whose value does not matter may be missing. */
export type Model = ReadonlyMap<string, string>;

export type ProverAnswer = { status: 'sat'; model: Model } | { status: 'unsat' } | { status: 'unknown' };

/**
 * The rule by which the prover orders the unknowns. Its time on one formula can differ greatly between them, and
 * neither is always the fastest.
 */
export type VariableOrder = 'default' | 'brown';

/** A decision procedure for polynomial constraints over the reals. */
export interface Prover {
  /**
   * `script` holds SMT-LIB declarations and assertions. `timeoutMs` bounds the work on it, without the time
   * that the prover needs to start. The call returns as soon as `budget` is spent.
   */
  check(script: string, timeoutMs: number, budget: Budget, order?: VariableOrder): ProverAnswer;
}
