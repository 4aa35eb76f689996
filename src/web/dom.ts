// Small helpers for the page. Text only ever becomes text nodes, never markup.

export type Child = Node | string;

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(text: string, onclick: () => void): HTMLButtonElement {
  return element('button', { type: 'button', onclick }, text);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

/** A set as SparQ writes it, cut short where it is long. */
export function relationSet(relations: readonly string[], most = 8): HTMLElement {
  const shown = relations.length > most ? [...relations.slice(0, most - 2), `… ${relations.length} in all`] : relations;
  return element('code', { title: relations.join(' ') }, shown.length === 1 ? shown[0] : `(${shown.join(' ')})`);
}

export function statement(from: string, relations: readonly string[], to: string, most?: number): HTMLElement {
  return element('span', { className: 'statement' }, `${from} `, relationSet(relations, most), ` ${to}`);
}

export function svgUrl(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

export function warningsOf({ warnings = [] }: { warnings?: { message: string }[] }): HTMLElement[] {
  return warnings.map(({ message }) => element('p', { className: 'warning' }, message));
}
