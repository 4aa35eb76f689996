// Presents the replies of /consistency and /explanation. The wording claims no more than the service has proved.
import { constraintElement, element, pluralize, svgDataUrl } from './dom.ts';
import type { Consistency, Explanation } from './replies.ts';
import type { Task } from './task.ts';

/** An explanation lists at most this many constraints, and as many steps. */
const MAX_LISTED = 200;

/**
 * What each value of `provedBy` means. The page asks for consistency only if closure in the network's own calculus has
 * not refuted it. So `closure` here means the closure that /consistency runs, which also knows the turns.
 */
const PROOF_DESCRIPTIONS = {
  closure: 'Closure refutes it once the turns between the objects are taken into account.',
  search: 'A search shows that no scenario fixes all relations and turns.',
  geometry: 'Geometry rules it out: no coordinates satisfy it.',
};

export function verdictElement(status: string, text: string): HTMLElement {
  return element('p', { className: 'verdict' }, element('strong', { className: status }, status), ` ${text}`);
}

function listHeading(count: number, noun: string): HTMLElement {
  return element('h3', {}, pluralize(count, noun), count > MAX_LISTED ? `, of which the first ${MAX_LISTED}` : '');
}

function constraintList(constraints: Explanation['constraints']): HTMLElement {
  const items = constraints
    .slice(0, MAX_LISTED)
    .map(({ from, relations, to }) => element('li', {}, constraintElement(from, relations, to)));
  return element('ul', { className: 'constraints' }, ...items);
}

function stepList(steps: Explanation['steps']): HTMLElement {
  const items = steps.slice(0, MAX_LISTED).map(({ from, via, to, left, right, result }) => {
    const premises = [constraintElement(from, left, via), ' and ', constraintElement(via, right, to)];
    const conclusion = result.length > 0 ? constraintElement(from, result, to) : `no relation from ${from} to ${to}`;
    return element('li', {}, ...premises, ' leave ', conclusion);
  });
  return element('ol', { className: 'steps' }, ...items);
}

export function explanationElements({ status, constraints, steps, derived }: Explanation): HTMLElement[] {
  const parts: HTMLElement[] = [];
  if (status === 'unknown') parts.push(verdictElement(status, 'Time ran out before the reason was found.'));
  if (status === 'inconsistent') parts.push(element('p', {}, 'A conflict, from which no constraint can be dropped.'));
  if (constraints.length > 0) {
    parts.push(listHeading(constraints.length, 'given constraint'), constraintList(constraints));
  }
  if (steps.length > 0) {
    parts.push(listHeading(steps.length, 'step'), stepList(steps));
  } else if (status === 'inconsistent' && derived) {
    // The constraints on one pair contradict each other, so there is no step of composition that says it.
    parts.push(element('p', {}, `That leaves no relation from ${derived.from} to ${derived.to}.`));
  }
  return parts;
}

/** The verdict, and for a consistent network also its drawing and a button that calls `onEdit`. */
export async function consistencyElements(reply: Consistency, task: Task, onEdit: () => void): Promise<HTMLElement[]> {
  const { status, dipoles, provedBy, checked, calculus } = reply;
  if (provedBy) {
    const caveat = checked === false ? ' A second check of this proof ran out of time.' : '';
    return [verdictElement(status, PROOF_DESCRIPTIONS[provedBy] + caveat)];
  }
  if (!dipoles) return [verdictElement(status, 'Neither a drawing nor a proof that there is none was found in time.')];
  // The picture comes from /qualify, because asking /consistency for it would solve the network again.
  const options = { calculus, pairs: 'connected', format: 'svg' };
  const svg = await task.fetchUnlogged({ path: ['qualify'], options, body: JSON.stringify({ dipoles }) });
  return [
    verdictElement(status, 'This is one way to draw it.'),
    element('img', { src: svgDataUrl(svg), alt: `A drawing of ${pluralize(dipoles.length, 'object')}` }),
    element('button', { className: 'edit', onclick: onEdit }, 'Edit the drawing'),
  ];
}
