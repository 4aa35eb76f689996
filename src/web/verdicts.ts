// Drawings, refutations and explanations, in words that say no more than the service showed.
import { counted, element, statement, svgUrl } from './dom.ts';
import type { Consistency, Explanation } from './replies.ts';
import type { Task } from './task.ts';

const MAX_LISTED = 200;

/** For a network that closure in its own calculus did not refute. Consistency works with the turns added. */
const PROOFS = {
  closure: 'Closure refutes it once the turns between the objects are taken into account.',
  search: 'A search shows that no scenario fixes all relations and turns.',
  geometry: 'Geometry rules it out: no coordinates satisfy it.',
};

export function verdict(status: string, text: string): HTMLElement {
  return element('p', { className: 'verdict' }, element('strong', { className: status }, status), ` ${text}`);
}

export function explanationList({ constraints, steps, status, derived: last }: Explanation): HTMLElement[] {
  const given = constraints
    .slice(0, MAX_LISTED)
    .map(({ from, relations, to }) => element('li', {}, statement(from, relations, to)));
  const derived = steps.slice(0, MAX_LISTED).map(({ from, via, to, left, right, result }) => {
    const outcome = result.length > 0 ? statement(from, result, to) : `no relation from ${from} to ${to}`;
    return element('li', {}, statement(from, left, via), ' and ', statement(via, right, to), ' leave ', outcome);
  });
  const heading = (count: number, noun: string): HTMLElement =>
    element('h3', {}, counted(count, noun), count > MAX_LISTED ? `, of which the first ${MAX_LISTED}` : '');
  const clash = status === 'inconsistent' && last && steps.length === 0;
  return [
    ...(status === 'unknown' ? [verdict(status, 'Time ran out before the reason was found.')] : []),
    ...(status === 'inconsistent' ? [element('p', {}, 'A conflict, from which no constraint can be dropped.')] : []),
    ...(given.length > 0
      ? [heading(constraints.length, 'given constraint'), element('ul', { className: 'facts' }, ...given)]
      : []),
    ...(steps.length > 0 ? [heading(steps.length, 'step'), element('ol', { className: 'steps' }, ...derived)] : []),
    ...(clash ? [element('p', {}, `That leaves no relation from ${last.from} to ${last.to}.`)] : []),
  ];
}

export async function drawingOf(reply: Consistency, task: Task, edit: () => void): Promise<HTMLElement[]> {
  const { status, dipoles, provedBy, checked, calculus } = reply;
  const unchecked = checked === false ? ' A second check of this proof ran out of time.' : '';
  if (provedBy) return [verdict(status, PROOFS[provedBy] + unchecked)];
  if (!dipoles) return [verdict(status, 'Neither a drawing nor a proof that there is none was found in time.')];
  // Asking consistency for the picture would solve the network again.
  const options = { calculus, pairs: 'connected', format: 'svg' };
  const svg = await task.aside({ path: ['qualify'], options, body: JSON.stringify({ dipoles }) });
  return [
    verdict(status, 'This is one way to draw it.'),
    element('img', { src: svgUrl(svg), alt: `A drawing of ${counted(dipoles.length, 'object')}` }),
    element('button', { className: 'edit', onclick: edit }, 'Edit the drawing'),
  ];
}
