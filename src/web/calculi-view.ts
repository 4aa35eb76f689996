// The Calculi view: a gallery of a calculus's base relations, and a picture for each result of composing two of them.
import { send } from './api.ts';
import { describeRelation, fetchBaseRelations } from './calculi.ts';
import { byId, constraintElement, element, pluralize, svgDataUrl } from './dom.ts';
import { placeholder, runTask, type Task } from './task.ts';

const PICTURE_SIZE = { width: 240, height: 180 };
/** A picture is fetched when scrolling brings it this near to the visible area. */
const PRELOAD_MARGIN = '200px';

const calculusMenu = byId<HTMLSelectElement>('gallery-calculus');
const leftMenu = byId<HTMLSelectElement>('left');
const rightMenu = byId<HTMLSelectElement>('right');
const gallery = byId('gallery');
const compositionSummary = byId('composition');
const compositionResults = byId('results');

/** Clicks in the gallery set the left and the right operand in turn. This is the menu that the next click sets. */
let nextOperandMenu = leftMenu;

/**
 * The picture of one base relation, or of the three relations of an entry in the composition table. An <img> cannot
 * send the API key, so the picture is fetched by script, and only when it is about to be seen.
 */
function examplePicture(calculus: string, relations: string[], alt: string): HTMLImageElement {
  const image = element('img', { alt, ...PICTURE_SIZE });
  const load = async (): Promise<void> => {
    try {
      const response = await send({
        path: ['calculi', calculus, 'examples', ...relations],
        options: { format: 'svg' },
      });
      image.src = svgDataUrl(await response.text());
    } catch (error) {
      image.replaceWith(element('small', { className: 'warning' }, (error as Error).message));
    }
  };
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      load();
    },
    { scrollMargin: PRELOAD_MARGIN } as IntersectionObserverInit,
  );
  observer.observe(image);
  return image;
}

async function showComposition(task: Task): Promise<void> {
  const [calculus, left, right] = [calculusMenu.value, leftMenu.value, rightMenu.value];
  compositionSummary.replaceChildren(placeholder('Composing…'));
  compositionResults.replaceChildren();
  const baseRelations = await fetchBaseRelations(calculus, task);
  const path = ['calculi', calculus, 'composition', left, right];
  const { relations } = await task.fetchJson<{ relations: string[] }>({ path });
  const premises = [constraintElement('A', [left], 'B'), ' and ', constraintElement('B', [right], 'C')];
  compositionSummary.replaceChildren(...premises, ` leave ${pluralize(relations.length, 'relation')} from A to C.`);
  for (const result of relations) {
    const picture = examplePicture(calculus, [left, right, result], `A ${left} B, B ${right} C, A ${result} C`);
    const description = element('small', {}, describeRelation(baseRelations, 'A', result, 'C'));
    const caption = element('figcaption', {}, constraintElement('A', [result], 'C'), description);
    compositionResults.append(element('figure', { className: 'tile' }, picture, caption));
  }
}

function refreshComposition(): Promise<boolean> {
  return runTask('Composing', showComposition);
}

function pickOperand(relation: string): void {
  nextOperandMenu.value = relation;
  const completesPair = nextOperandMenu === rightMenu;
  // The results are above the gallery, and may have scrolled out of sight.
  if (completesPair) leftMenu.scrollIntoView({ block: 'center' });
  nextOperandMenu = completesPair ? leftMenu : rightMenu;
  byId('next-pick').textContent = completesPair ? 'first' : 'second';
  refreshComposition();
}

/** The menu keeps its relation if the new calculus has one of that name. Otherwise it gets the middle one. */
function fillOperandMenu(menu: HTMLSelectElement, names: readonly string[]): void {
  const chosen = names.includes(menu.value) ? menu.value : names[Math.floor(names.length / 2)];
  menu.replaceChildren(...names.map((name) => element('option', { selected: name === chosen }, name)));
}

export function showCalculus(): Promise<boolean> {
  return runTask('Loading the calculus', async (task) => {
    const calculus = calculusMenu.value;
    gallery.replaceChildren();
    // The relations may come from the cache, but the user should still see how to ask for them.
    task.logRequest({ path: ['calculi', calculus] });
    const relations = await fetchBaseRelations(calculus, task);
    for (const { name, description } of relations.values()) {
      const tile = element('button', { className: 'tile', onclick: () => pickOperand(name) });
      const picture = examplePicture(calculus, [name], '');
      tile.append(picture, constraintElement('A', [name], 'B'), element('small', {}, description));
      gallery.append(tile);
    }
    for (const menu of [leftMenu, rightMenu]) fillOperandMenu(menu, [...relations.keys()]);
    await showComposition(task);
  });
}

export function setUpCalculiView(): void {
  calculusMenu.onchange = showCalculus;
  for (const menu of [leftMenu, rightMenu]) menu.onchange = refreshComposition;
}
