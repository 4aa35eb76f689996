// Keeps a search from repeating itself after a restart (Lecoutre, Saïs, Tabary and Vidal's nogoods from restarts).
// On the branch that was given up, each negated decision follows from the positive ones before it.
// So the branch is kept whole, and read from its start for as long as its positive decisions hold.
import { currentSet, DECISION_BYTES, decisions, exclude, NEGATED } from './decisions';
import { listAppend, listData, listFree, listUsed } from './list';
import { intersects, isSubset } from './set';

/** Branches, each after a 16-byte header that holds its length in bytes. */
const branches = memory.data(16);
const MAX_BYTES: usize = 16 << 20;

export function freeNogoods(): void {
  listFree(branches);
}

/** False if there is no room: the search must then stop restarting to stay complete. */
export function rememberBranch(): bool {
  const bytes = listUsed(decisions);
  if (listUsed(branches) + bytes > MAX_BYTES) return false;
  const header = listAppend(branches, 16 + bytes);
  store<usize>(header, bytes);
  memory.copy(header + 16, listData(decisions), bytes);
  return true;
}

/** Draws what follows from one remembered branch. False if a pair ran empty. */
function applyBranch(first: usize, end: usize): bool {
  // This is the one positive decision so far that neither holds nor fails.
  let undecided: usize = 0;
  for (let decision = first; decision < end; decision += DECISION_BYTES) {
    const current = inline.always(currentSet(decision));
    const holds = inline.always(isSubset(current, decision));
    const possible = inline.always(intersects(current, decision));
    if (!load<bool>(decision, NEGATED)) {
      if (holds) continue;
      if (!possible || undecided !== 0) return true;
      undecided = decision;
    } else if (undecided !== 0) {
      if (holds) return exclude(undecided);
    } else if (possible && !exclude(decision)) {
      return false;
    }
  }
  return true;
}

/** False if a pair ran empty. */
export function applyNogoods(): bool {
  const end = listData(branches) + listUsed(branches);
  for (let header = listData(branches); header < end; header += 16 + load<usize>(header)) {
    if (!applyBranch(header + 16, header + 16 + load<usize>(header))) return false;
  }
  return true;
}
