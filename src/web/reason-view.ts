// Type a network; see its closure, its scenarios, and a drawing or the conflict.
import type { Request } from './api.ts';
import { chooseCalculus, describe, relationsOf } from './calculi.ts';
import { button, byId, counted, element, statement, warningsOf } from './dom.ts';
import { lookUpIn, type Matrix, matrixTable } from './relation-matrix.ts';
import type { Closure, Consistency, Explanation, Network, Scenarios } from './replies.ts';
import { CASES, type Case } from './samples.ts';
import { pending, perform, type Task } from './task.ts';
import { drawingOf, explanationList, verdict } from './verdicts.ts';

const MAX_MATRIX_NODES = 30;
const FIRST_SCENARIOS = 10;

const text = byId<HTMLTextAreaElement>('network');
const menu = byId<HTMLSelectElement>('network-calculus');
const [outcome, closureBox, why] = ['outcome', 'closure', 'why'].map((id) => byId(id));

/** A network that closure did not refute, and how far the user has stepped through its scenarios. */
interface Solved {
  ask(operation: string, options?: Request['options']): Request;
  matrix: Matrix;
  summary: string;
  found?: Scenarios;
  /** From 1; 0 stands for the closure. */
  at: number;
}

let solved: Solved | undefined;
let edit: (drawing: Consistency) => void;

async function draw(request: Request, task: Task): Promise<void> {
  outcome.replaceChildren(pending('Looking for a drawing…'));
  const reply = await task.json<Consistency>(request);
  outcome.replaceChildren(...(await drawingOf(reply, task, () => edit(reply))));
}

function positionOf(at: number, found: Scenarios | undefined): string {
  if (found?.count === 0)
    return found.complete ? 'Closure; there is no scenario' : 'Closure; no scenario found in time';
  return found && at > 0 ? `Scenario ${at} of ${found.complete ? '' : 'at least '}${found.count}` : 'Closure';
}

function showMatrix({ matrix, found, at, summary }: Solved): void {
  const scenario = found?.scenarios[at - 1];
  const table = matrixTable({ ...matrix, scenario: scenario && lookUpIn(scenario, matrix.relations) });
  byId('matrix').replaceChildren(table);
  byId('closure-summary').textContent = summary;
  byId('position').textContent = positionOf(at, found);
  byId('previous').ariaDisabled = String(at === 0);
  byId('next').ariaDisabled = String(found?.complete === true && at === found.count);
  closureBox.hidden = false;
}

function step(state: Solved, at: number): void {
  if (at < 0 || (state.found?.complete && at > state.found.count)) return;
  perform('Looking at scenarios', async (task) => {
    if (at > (state.found?.count ?? 0)) {
      const limit = Math.max(FIRST_SCENARIOS, 2 * at);
      state.found = await task.json<Scenarios>(state.ask('scenarios', { limit }));
    }
    state.at = Math.min(at, state.found?.count ?? 0);
    showMatrix(state);
    const scenario = state.found?.scenarios[state.at - 1];
    await draw(scenario ? { path: ['consistency'], body: JSON.stringify(scenario) } : state.ask('consistency'), task);
    if (scenario) outcome.prepend(element('h3', {}, `Scenario ${state.at}`));
  });
}

function countScenarios({ ask }: Solved): void {
  perform('Counting scenarios', async (task) => {
    byId('count').replaceChildren(pending('Counting…'));
    const reply = await task.json<Scenarios>(ask('scenarios', { countOnly: true }));
    byId('count').replaceChildren(counted(reply.count, 'scenario'), reply.complete ? '' : ' before time ran out');
  });
}

function explain({ ask, matrix: { closed, relations } }: Solved, from: string, to: string): void {
  perform('Explaining', async (task) => {
    const set = closed(from, to);
    const head = [
      element('p', {}, 'Closure leaves ', statement(from, set, to, Infinity)),
      element('p', { className: 'hint' }, set.length === 1 ? describe(relations, from, set[0], to) : ''),
    ];
    why.replaceChildren(...head, pending('Looking for the reason…'));
    const reply = await task.json<Explanation>(ask('explanation', { from, to }));
    why.replaceChildren(...head, ...explanationList(reply));
    why.scrollIntoView({ block: 'nearest' });
  });
}

function namesItsCalculus(body: string): boolean {
  try {
    return JSON.parse(body).calculus !== undefined;
  } catch {
    return false;
  }
}

async function solve(task: Task): Promise<void> {
  const body = text.value;
  const calculus = namesItsCalculus(body) ? undefined : menu.value;
  const ask: Solved['ask'] = (operation, options) => ({ path: [operation], options: { calculus, ...options }, body });
  closureBox.hidden = true;
  byId('reason').classList.remove('stale');
  for (const box of [why, byId('count'), byId('network-warnings')]) box.replaceChildren();
  outcome.replaceChildren(pending('Closing…'));

  // With no time to solve it, this hands back the network as read, whatever its format.
  const given: Network = JSON.parse(await task.aside(ask('consistency', { timeoutMs: 0 })));
  chooseCalculus(menu, given.calculus);
  byId('network-warnings').replaceChildren(...warningsOf(given));
  const nodes = given.nodes.toSorted(new Intl.Collator('en', { numeric: true }).compare).slice(0, MAX_MATRIX_NODES);
  const partial = nodes.length < given.nodes.length;
  const closure = await task.json<Closure>(ask('closure', partial ? { nodes } : {}));
  if (closure.status === 'inconsistent') {
    outcome.replaceChildren(verdict('inconsistent', 'Closure refutes it.'));
    why.replaceChildren(pending('Looking for the conflict…'));
    why.replaceChildren(...explanationList(await task.json<Explanation>(ask('explanation'))));
    return;
  }

  const relations = await relationsOf(given.calculus, task);
  const summary = [
    closure.status === 'closed' ? 'Closed.' : 'Time ran out; this much was derived.',
    `Something is known of ${counted(closure.stats.pairs, 'pair')}, and one relation is left for ${closure.stats.decided}.`,
    partial ? `The table has the first ${nodes.length} of ${counted(given.nodes.length, 'node')}.` : '',
  ].join(' ');
  const pick = (from: string, to: string): void => explain(state, from, to);
  const matrix = { nodes, relations, given: lookUpIn(given, relations), closed: lookUpIn(closure, relations), pick };
  const state: Solved = { ask, matrix, summary, at: 0 };
  solved = state;
  showMatrix(state);
  await draw(ask('consistency'), task);
}

export function solveNetwork(): Promise<boolean> {
  return perform('Solving', solve);
}

/** Puts a network in the editor: a case, or with no name any other. */
export function setNetwork({ name, about = '', calculus = menu.value, text: body = text.value }: Partial<Case>): void {
  if (body !== text.value) text.value = body;
  chooseCalculus(menu, calculus);
  byId('reason').classList.add('stale');
  byId('about').textContent = about;
  for (const chip of byId('cases').children) chip.ariaPressed = String(chip.textContent === name);
}

export function setUpNetworkView(editDrawing: (drawing: Consistency) => void): void {
  edit = editDrawing;
  for (const chosen of CASES) {
    const chip = button(chosen.name, () => {
      setNetwork(chosen);
      solveNetwork();
    });
    byId('cases').append(chip);
  }
  setNetwork(CASES[0]);
  text.oninput = (): void => setNetwork({});
  text.onkeydown = ({ key, ctrlKey, metaKey }): void => {
    if (key === 'Enter' && (ctrlKey || metaKey)) solveNetwork();
  };
  menu.onchange = solveNetwork;
  byId('solve').onclick = solveNetwork;
  byId('previous').onclick = (): void => solved && step(solved, solved.at - 1);
  byId('next').onclick = (): void => solved && step(solved, solved.at + 1);
  byId('count-all').onclick = (): void => solved && countScenarios(solved);
}
