// A calculus as a gallery, and the composition of any two of its relations.
import { send } from './api.ts';
import { describe, relationsOf } from './calculi.ts';
import { byId, counted, element, statement, svgUrl } from './dom.ts';
import { pending, perform, type Task } from './task.ts';

const [menu, left, right] = ['gallery-calculus', 'left', 'right'].map((id) => byId<HTMLSelectElement>(id));
const [gallery, results, summary] = ['gallery', 'results', 'composition'].map((id) => byId(id));

/** An <img> cannot send the API key, so pictures are fetched: each when it scrolls near. */
function picture(calculus: string, names: string[], alt: string): HTMLImageElement {
  const image = element('img', { alt, width: 240, height: 180 });
  const watcher = new IntersectionObserver(
    async (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      watcher.disconnect();
      try {
        const response = await send({ path: ['calculi', calculus, 'examples', ...names], options: { format: 'svg' } });
        image.src = svgUrl(await response.text());
      } catch (error) {
        image.replaceWith(element('small', { className: 'warning' }, (error as Error).message));
      }
    },
    { scrollMargin: '200px' } as IntersectionObserverInit,
  );
  watcher.observe(image);
  return image;
}

async function compose(task: Task): Promise<void> {
  const [calculus, r, s] = [menu.value, left.value, right.value];
  summary.replaceChildren(pending('Composing…'));
  results.replaceChildren();
  const known = await relationsOf(calculus, task);
  const { relations } = await task.json<{ relations: string[] }>({ path: ['calculi', calculus, 'composition', r, s] });
  const premises = [statement('A', [r], 'B'), ' and ', statement('B', [s], 'C')];
  summary.replaceChildren(...premises, ` leave ${counted(relations.length, 'relation')} from A to C.`);
  for (const t of relations) {
    const image = picture(calculus, [r, s, t], `A ${r} B, B ${s} C, A ${t} C`);
    const words = element('small', {}, describe(known, 'A', t, 'C'));
    results.append(
      element('figure', { className: 'tile' }, image, element('figcaption', {}, statement('A', [t], 'C'), words)),
    );
  }
}

let nextPick = left;

function pick(name: string): void {
  nextPick.value = name;
  if (nextPick === right) left.scrollIntoView({ block: 'center' });
  nextPick = nextPick === left ? right : left;
  byId('next-pick').textContent = nextPick === left ? 'first' : 'second';
  perform('Composing', compose);
}

export function showCalculus(): Promise<boolean> {
  return perform('Loading the calculus', async (task) => {
    const calculus = menu.value;
    gallery.replaceChildren();
    task.show({ path: ['calculi', calculus] });
    const relations = await relationsOf(calculus, task);
    for (const { name, description } of relations.values()) {
      const parts = [picture(calculus, [name], ''), statement('A', [name], 'B'), element('small', {}, description)];
      gallery.append(element('button', { className: 'tile', onclick: () => pick(name) }, ...parts));
    }
    const names = [...relations.keys()];
    for (const side of [left, right]) {
      const chosen = relations.has(side.value) ? side.value : names[names.length >> 1];
      side.replaceChildren(...names.map((name) => element('option', { selected: name === chosen }, name)));
    }
    await compose(task);
  });
}

export function setUpCalculusView(): void {
  menu.onchange = showCalculus;
  for (const side of [left, right]) side.onchange = (): Promise<boolean> => perform('Composing', compose);
}
