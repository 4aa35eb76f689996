// The Reason view: the user types a network, and sees its closure, its scenarios, and a drawing or the conflict.
import type { ApiRequest } from './api.ts';
import { describeRelation, fetchBaseRelations, selectCalculus } from './calculi.ts';
import { button, byId, constraintElement, element, pluralize, warningElements } from './dom.ts';
import { matrixTable, type RelationMatrix, relationLookup } from './relation-matrix.ts';
import type { Closure, Consistency, Explanation, Network, Scenarios } from './replies.ts';
import { SAMPLE_NETWORKS, type SampleNetwork } from './samples.ts';
import { placeholder, runTask, type Task } from './task.ts';
import { consistencyElements, explanationElements, verdictElement } from './verdicts.ts';

const MAX_MATRIX_NODES = 30;
/** The first request for scenarios asks for this many. Each later one asks for about twice as many as the last. */
const FIRST_SCENARIO_LIMIT = 10;
/** Sorts s2 before s10. */
const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

const editor = byId<HTMLTextAreaElement>('network');
const calculusMenu = byId<HTMLSelectElement>('network-calculus');
const warningsPanel = byId('network-warnings');
const outcomePanel = byId('outcome');
const closurePanel = byId('closure');
const explanationPanel = byId('why');
const scenarioCount = byId('count');

/** Makes the request for an operation on a network as it was when the user solved it, whatever was typed since. */
type RequestFactory = (operation: string, options?: ApiRequest['options']) => ApiRequest;

/** A network that closure did not refute, and how far the user has stepped through its scenarios. */
interface SolvedNetwork {
  requestFor: RequestFactory;
  matrix: RelationMatrix;
  /** The scenarios that have been fetched so far. */
  listing?: Scenarios;
  /** The number of the scenario that the matrix shows, counted from 1. At 0 it shows the closure. */
  position: number;
}

let solved: SolvedNetwork | undefined;
let onEditDrawing: (drawing: Consistency) => void;

/** Gives undefined where the service refuses because the calculus is a user's, which means nothing in geometry. */
function unlessAbstract<Reply>(reply: Promise<Reply>): Promise<Reply | undefined> {
  return reply.catch((error: Error) => (error.cause === 'no-projection' ? undefined : Promise.reject(error)));
}

async function showConsistency(request: ApiRequest, task: Task): Promise<void> {
  outcomePanel.replaceChildren(placeholder('Looking for a drawing…'));
  const reply = await unlessAbstract(task.fetchJson<Consistency>(request));
  if (!reply) {
    const note = 'This calculus is only a table, so nothing can be drawn.';
    return outcomePanel.replaceChildren(element('p', { className: 'hint' }, note));
  }
  outcomePanel.replaceChildren(...(await consistencyElements(reply, task, () => onEditDrawing(reply))));
}

function describePosition({ listing, position }: SolvedNetwork): string {
  if (listing?.count === 0) {
    return listing.complete ? 'Closure; there is no scenario' : 'Closure; no scenario found in time';
  }
  if (!listing || position === 0) return 'Closure';
  return `Scenario ${position} of ${listing.complete ? '' : 'at least '}${listing.count}`;
}

function hasPosition({ listing }: SolvedNetwork, position: number): boolean {
  const isPastLast = listing?.complete && position > listing.count;
  return position >= 0 && !isPastLast;
}

function shownScenario({ listing, position }: SolvedNetwork): Network | undefined {
  return listing?.scenarios[position - 1];
}

function showMatrix(network: SolvedNetwork): void {
  const { matrix, position } = network;
  const scenario = shownScenario(network);
  const table = matrixTable({ ...matrix, scenario: scenario && relationLookup(scenario, matrix.baseRelations) });
  byId('matrix').replaceChildren(table);
  byId('position').textContent = describePosition(network);
  byId('previous').ariaDisabled = String(!hasPosition(network, position - 1));
  byId('next').ariaDisabled = String(!hasPosition(network, position + 1));
  closurePanel.hidden = false;
}

/** Shows the scenario at a position, or the closure, in the matrix and as a drawing. */
function goToPosition(network: SolvedNetwork, position: number): void {
  if (!hasPosition(network, position)) return;
  runTask('Looking at scenarios', async (task) => {
    if (position > (network.listing?.count ?? 0)) {
      const limit = Math.max(FIRST_SCENARIO_LIMIT, 2 * position);
      network.listing = await task.fetchJson<Scenarios>(network.requestFor('scenarios', { limit }));
    }
    network.position = Math.min(position, network.listing?.count ?? 0);
    showMatrix(network);
    const scenario = shownScenario(network);
    if (!scenario) return showConsistency(network.requestFor('consistency'), task);
    await showConsistency({ path: ['consistency'], body: JSON.stringify(scenario) }, task);
    outcomePanel.prepend(element('h3', {}, `Scenario ${network.position}`));
  });
}

function countScenarios({ requestFor }: SolvedNetwork): void {
  runTask('Counting scenarios', async (task) => {
    scenarioCount.replaceChildren(placeholder('Counting…'));
    const { count, complete } = await task.fetchJson<Scenarios>(requestFor('scenarios', { countOnly: true }));
    scenarioCount.replaceChildren(pluralize(count, 'scenario'), complete ? '' : ' before time ran out');
  });
}

function explainPair({ requestFor, matrix }: SolvedNetwork, from: string, to: string): void {
  runTask('Explaining', async (task) => {
    const relations = matrix.closure(from, to);
    const description = relations.length === 1 ? describeRelation(matrix.baseRelations, from, relations[0], to) : '';
    const introduction = [
      element('p', {}, 'Closure leaves ', constraintElement(from, relations, to, Infinity)),
      element('p', { className: 'hint' }, description),
    ];
    explanationPanel.replaceChildren(...introduction, placeholder('Looking for the reason…'));
    const explanation = await task.fetchJson<Explanation>(requestFor('explanation', { from, to }));
    explanationPanel.replaceChildren(...introduction, ...explanationElements(explanation));
    explanationPanel.scrollIntoView({ block: 'nearest' });
  });
}

async function explainConflict(requestFor: RequestFactory, task: Task): Promise<void> {
  outcomePanel.replaceChildren(verdictElement('inconsistent', 'Closure refutes it.'));
  explanationPanel.replaceChildren(placeholder('Looking for the conflict…'));
  const explanation = await task.fetchJson<Explanation>(requestFor('explanation'));
  explanationPanel.replaceChildren(...explanationElements(explanation));
}

function namesItsCalculus(body: string): boolean {
  try {
    return JSON.parse(body).calculus !== undefined;
  } catch {
    return false;
  }
}

/** A JSON network may name its own calculus, which then wins over the menu. */
function requestFactory(body: string): RequestFactory {
  const calculus = namesItsCalculus(body) ? undefined : calculusMenu.value;
  return (operation, options) => ({ path: [operation], options: { calculus, ...options }, body });
}

/**
 * Has the service parse the network, whatever its format. Given no time to solve it, /consistency returns it as read.
 * In a user's calculus, a projection to that same calculus does.
 */
async function parseNetwork(requestFor: RequestFactory, task: Task): Promise<Network> {
  const fetchNetwork = async (request: ApiRequest): Promise<Network> => JSON.parse(await task.fetchUnlogged(request));
  const network = await unlessAbstract(fetchNetwork(requestFor('consistency', { timeoutMs: 0 })));
  if (network) return network;
  const { calculus } = await fetchNetwork(requestFor('closure', { timeoutMs: 0, maxRelations: 0 }));
  return fetchNetwork(requestFor('projection', { to: calculus }));
}

function describeClosure({ status, stats }: Closure, shownNodes: number, allNodes: number): string {
  const sentences = [
    status === 'closed' ? 'Closed.' : 'Time ran out; this much was derived.',
    `Something is known of ${pluralize(stats.pairs, 'pair')}, and one relation is left for ${stats.decided}.`,
  ];
  if (shownNodes < allNodes) sentences.push(`The table has the first ${shownNodes} of ${pluralize(allNodes, 'node')}.`);
  return sentences.join(' ');
}

async function solve(task: Task): Promise<void> {
  const requestFor = requestFactory(editor.value);
  closurePanel.hidden = true;
  byId('reason').classList.remove('stale');
  for (const panel of [explanationPanel, scenarioCount, warningsPanel]) panel.replaceChildren();
  outcomePanel.replaceChildren(placeholder('Closing…'));

  const given = await parseNetwork(requestFor, task);
  selectCalculus(calculusMenu, given.calculus);
  warningsPanel.replaceChildren(...warningElements(given));

  const nodes = given.nodes.toSorted(NATURAL_ORDER.compare).slice(0, MAX_MATRIX_NODES);
  const showsAllNodes = nodes.length === given.nodes.length;
  const closure = await task.fetchJson<Closure>(requestFor('closure', showsAllNodes ? {} : { nodes }));
  if (closure.status === 'inconsistent') return explainConflict(requestFor, task);

  const baseRelations = await fetchBaseRelations(given.calculus, task);
  const matrix: RelationMatrix = {
    nodes,
    baseRelations,
    given: relationLookup(given, baseRelations),
    closure: relationLookup(closure, baseRelations),
    onSelect: (from, to) => explainPair(network, from, to),
  };
  const network: SolvedNetwork = { requestFor, matrix, position: 0 };
  solved = network;
  byId('closure-summary').textContent = describeClosure(closure, nodes.length, given.nodes.length);
  showMatrix(network);
  await showConsistency(requestFor('consistency'), task);
}

export function solveNetwork(): Promise<boolean> {
  return runTask('Solving', solve);
}

/** Dims the answers, which no longer belong to the editor's text, and shows which sample that text is, if any. */
function markNetworkChanged(sample?: SampleNetwork): void {
  byId('reason').classList.add('stale');
  byId('about').textContent = sample?.description ?? '';
  for (const sampleButton of byId('samples').children) {
    sampleButton.ariaPressed = String(sampleButton.textContent === sample?.name);
  }
}

export function setNetworkText(text: string): void {
  editor.value = text;
  markNetworkChanged();
}

function loadSample(sample: SampleNetwork): void {
  editor.value = sample.text;
  selectCalculus(calculusMenu, sample.calculus);
  markNetworkChanged(sample);
}

export function setUpReasonView(editDrawing: (drawing: Consistency) => void): void {
  onEditDrawing = editDrawing;
  for (const sample of SAMPLE_NETWORKS) {
    const sampleButton = button(sample.name, () => {
      loadSample(sample);
      solveNetwork();
    });
    byId('samples').append(sampleButton);
  }
  loadSample(SAMPLE_NETWORKS[0]);
  editor.oninput = (): void => markNetworkChanged();
  editor.onkeydown = ({ key, ctrlKey, metaKey }): void => {
    if (key === 'Enter' && (ctrlKey || metaKey)) solveNetwork();
  };
  calculusMenu.onchange = solveNetwork;
  byId('solve').onclick = solveNetwork;
  byId('previous').onclick = (): void => solved && goToPosition(solved, solved.position - 1);
  byId('next').onclick = (): void => solved && goToPosition(solved, solved.position + 1);
  byId('count-all').onclick = (): void => solved && countScenarios(solved);
}
