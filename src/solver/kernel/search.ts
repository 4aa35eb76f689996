// Depth-first search for scenarios with two-way branching, on an explicit stack, so that it can pause anywhere.
// It restarts at growing intervals until the first scenario. From then on it finishes its tree,
// and as nogoods only cut branches without a scenario, each one is met exactly once.
import { choose, resetChoice, restoreChoice } from './choose';
import { DECISION_BYTES, decisions, exclude, FROM, MARK, NEGATED, TO } from './decisions';
import { makeDense } from './densify';
import { listAppend, listData, listFree, listTruncate, listUsed } from './list';
import { restrict, undo } from './narrow';
import { applyNogoods, freeNogoods, rememberBranch } from './nogoods';
import { CLOSED, propagate, REFUTED } from './propagate';
import { record, trailLength } from './trail';
import { freeWeights, resetWeights, weighConflict } from './weights';

const FIRST_RESTART: f64 = 20;
const RESTART_GROWTH: f64 = 1.5;

export let conflicts: f64 = 0;
let restartAt: f64 = 0;
let restartInterval: f64 = 0;
let atScenario = false;

export function freeSearch(): void {
  listFree(decisions);
  freeNogoods();
  freeWeights();
}

/** The network must be closed. */
export function beginSearch(): void {
  freeSearch();
  makeDense();
  record(true);
  resetChoice();
  resetWeights();
  conflicts = 0;
  restartInterval = FIRST_RESTART;
  restartAt = FIRST_RESTART;
  atScenario = false;
}

function revertTo(decision: usize): void {
  undo(load<u32>(decision, MARK));
  restoreChoice(decision);
}

/** Negates the latest positive decision. False if there is none. */
function backtrack(): bool {
  for (let used = listUsed(decisions); used > 0; used -= DECISION_BYTES) {
    const decision = listData(decisions) + used - DECISION_BYTES;
    if (load<bool>(decision, NEGATED)) continue;
    listTruncate(decisions, used);
    revertTo(decision);
    store<bool>(decision, true, NEGATED);
    // A decision takes a proper part of the set, so something is left.
    exclude(decision);
    return true;
  }
  return false;
}

function restart(): void {
  if (!rememberBranch()) {
    restartAt = f64.MAX_VALUE;
    return;
  }
  revertTo(listData(decisions));
  listTruncate(decisions, 0);
  restartInterval *= RESTART_GROWTH;
  restartAt = conflicts + restartInterval;
}

function countConflict(): void {
  conflicts++;
  if (listUsed(decisions) === 0) return;
  const latest = listData(decisions) + listUsed(decisions) - DECISION_BYTES;
  weighConflict(load<u32>(latest, MARK));
}

function decide(): bool {
  const decision = listAppend(decisions, DECISION_BYTES);
  if (!choose(decision)) {
    listTruncate(decisions, listUsed(decisions) - DECISION_BYTES);
    return false;
  }
  store<bool>(decision, false, NEGATED);
  store<u32>(decision, trailLength(), MARK);
  restrict(load<u32>(decision, FROM), load<u32>(decision, TO), decision, -1);
  return true;
}

/** CLOSED at a scenario, REFUTED when there are no more, else what interrupted the propagation. */
export function searchOn(): i32 {
  if (atScenario && !backtrack()) return REFUTED;
  atScenario = false;
  while (true) {
    const outcome = propagate();
    if (outcome !== CLOSED && outcome !== REFUTED) return outcome;
    const changes = trailLength();
    if (outcome === REFUTED || !applyNogoods()) {
      countConflict();
      if (!backtrack()) return REFUTED;
      if (conflicts >= restartAt) restart();
    } else if (trailLength() === changes && !decide()) {
      atScenario = true;
      restartAt = f64.MAX_VALUE;
      return CLOSED;
    }
  }
}
