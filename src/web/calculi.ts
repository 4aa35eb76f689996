// What the views need to know of the calculi, fetched once.
import { send } from './api.ts';
import { element } from './dom.ts';
import type { Calculus, Relation } from './replies.ts';
import type { Task } from './task.ts';

export type Relations = ReadonlyMap<string, Relation>;

const known = new Map<string, Relations>();

export async function relationsOf(calculus: string, task: Task): Promise<Relations> {
  if (!known.has(calculus)) {
    const { relations }: Calculus = JSON.parse(await task.aside({ path: ['calculi', calculus] }));
    known.set(calculus, new Map(relations.map((relation) => [relation.name, relation])));
  }
  return known.get(calculus) as Relations;
}

/** The description of `from relation to`, under their names. A lone A or B in it is always one of the two. */
export function describe(relations: Relations, from: string, relation: string, to: string): string {
  return (relations.get(relation)?.description ?? '').replace(/\b[AB]\b/g, (letter) => (letter === 'A' ? from : to));
}

/** Goes on when its task is displaced, as every view needs the menus. */
export async function fillCalculusMenus(): Promise<void> {
  const { calculi }: { calculi: Calculus[] } = await (await send({ path: ['calculi'] })).json();
  for (const menu of document.querySelectorAll<HTMLSelectElement>('select.calculus')) {
    const chosen = menu.value;
    menu.replaceChildren(...calculi.map(({ id, name }) => element('option', { value: id }, `${id}: ${name}`)));
    menu.value = chosen;
  }
}

/** The API does not say what a calculus is about, but only oriented points have relations named like these. */
export function isOfPoints(relations: Relations): boolean {
  return [...relations.keys()].some((name) => /^SAME|_/.test(name));
}

/** Works before the menus are filled, too. */
export function chooseCalculus(menu: HTMLSelectElement, id: string): void {
  menu.value = id;
  if (menu.value !== id) menu.append(element('option', { selected: true }, id));
}
