// The calculi as the views need them: the menus that list them, and each one's base relations.
import { send } from './api.ts';
import { element } from './dom.ts';
import type { Calculus, Relation } from './replies.ts';
import type { Task } from './task.ts';

/** The base relations of a calculus, by name. */
export type BaseRelations = ReadonlyMap<string, Relation>;

/** The API's descriptions call the two objects A and B, and use these letters alone for nothing else. */
const OBJECT_LETTER = /\b[AB]\b/g;
/** Only calculi of oriented points have relations with names such as `SAMEleft` or `0_2`. */
const ORIENTED_POINT_RELATION = /^SAME|_/;

const cache = new Map<string, BaseRelations>();

export async function fetchBaseRelations(calculus: string, task: Task): Promise<BaseRelations> {
  const cached = cache.get(calculus);
  if (cached) return cached;
  const { relations }: Calculus = JSON.parse(await task.fetchUnlogged({ path: ['calculi', calculus] }));
  const byName = new Map(relations.map((relation) => [relation.name, relation]));
  cache.set(calculus, byName);
  return byName;
}

/** Describes `from relation to` in words, with the two names in place of A and B. */
export function describeRelation(relations: BaseRelations, from: string, relation: string, to: string): string {
  const description = relations.get(relation)?.description ?? '';
  return description.replace(OBJECT_LETTER, (letter) => (letter === 'A' ? from : to));
}

/** The API does not say which objects a calculus relates, so this goes by the names of its relations. */
export function relatesOrientedPoints(relations: BaseRelations): boolean {
  return [...relations.keys()].some((name) => ORIENTED_POINT_RELATION.test(name));
}

/** The request is not aborted when another task starts, because every view needs the menus. */
export async function fillCalculusMenus(): Promise<void> {
  const response = await send({ path: ['calculi'] });
  const { calculi }: { calculi: Calculus[] } = await response.json();
  for (const menu of document.querySelectorAll<HTMLSelectElement>('select.calculus')) {
    const chosen = menu.value;
    menu.replaceChildren(...calculi.map(({ id, name }) => element('option', { value: id }, `${id}: ${name}`)));
    menu.value = chosen;
  }
}

/** Selects a calculus in a menu. If the menu has not been filled yet, the calculus is added to it. */
export function selectCalculus(menu: HTMLSelectElement, id: string): void {
  menu.value = id;
  if (menu.value !== id) menu.append(element('option', { selected: true }, id));
}
