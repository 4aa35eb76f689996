// The search's stack. A decision keeps a pair within a set; once that is exhausted it is negated and excludes the set.
import { restrict } from './narrow';
import { setAt } from './rows';
import { copyComplement } from './set';
import { CELL_BYTES } from './width';

/** A decision starts with its set. The offsets of its other fields follow. */
export const FROM: usize = CELL_BYTES;
export const TO: usize = CELL_BYTES + 4;
export const NEGATED: usize = CELL_BYTES + 8;
/** The trail's length, and the state of the choice of pairs, from before the decision. */
export const MARK: usize = CELL_BYTES + 12;
export const CURSOR: usize = CELL_BYTES + 16;
export const DECIDED_CANDIDATES: usize = CELL_BYTES + 20;
export const DECISION_BYTES: usize = CELL_BYTES + 32;

export const decisions = memory.data(16);
const complement = memory.data(i32(CELL_BYTES), 16);

/** The address of the set that the decision's pair has now. */
export function currentSet(decision: usize): usize {
  return setAt(load<u32>(decision, FROM), load<u32>(decision, TO));
}

/** Takes the decision's set from its pair. False if nothing is left. */
export function exclude(decision: usize): bool {
  copyComplement(complement, decision);
  return restrict(load<u32>(decision, FROM), load<u32>(decision, TO), complement, -1);
}
