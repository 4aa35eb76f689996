// The search's stack. A decision keeps a pair within a set; once that is exhausted it is negated and excludes the set.
import { cellAt } from './cell';
import { rowOf } from './rows';

/** A decision starts with its set, in 16 bytes. The offsets of its other fields follow. */
export const DECISION_BYTES: usize = 48;
export const FROM: usize = 16;
export const TO: usize = 20;
export const NEGATED: usize = 24;
/** The trail's length, and the state of the choice of pairs, from before the decision. */
export const MARK: usize = 28;
export const CURSOR: usize = 32;
export const DECIDED_CANDIDATES: usize = 36;

export const decisions = memory.data(16);

export function decisionCell(decision: usize): usize {
  return cellAt(rowOf(load<u32>(decision, FROM)), load<u32>(decision, TO));
}
