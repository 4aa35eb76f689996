// Helpers that build the page's elements. Strings always become text nodes, so a user's text is never read as markup.

/** A relation set with more members than this is abbreviated, unless the caller gives another limit. */
const MAX_SHOWN_RELATIONS = 8;

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

export function button(text: string, onclick: () => void): HTMLButtonElement {
  return element('button', { type: 'button', onclick }, text);
}

/** A count with its noun, such as "1 dipole" or "4,402 dipoles". */
export function pluralize(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? singular : plural}`;
}

/** Shows a relation set in SparQ's notation. The tooltip has all its members, even if the text is abbreviated. */
function relationSetElement(relations: readonly string[], maxShown: number): HTMLElement {
  // The closing remark takes about as much room as two names.
  const abbreviated = [...relations.slice(0, maxShown - 2), `… ${relations.length} in all`];
  const shown = relations.length > maxShown ? abbreviated : relations;
  return element('code', { title: relations.join(' ') }, shown.length === 1 ? shown[0] : `(${shown.join(' ')})`);
}

/** Shows a constraint as "a errs b" or "a (errs ells) b". */
export function constraintElement(
  from: string,
  relations: readonly string[],
  to: string,
  maxShown = MAX_SHOWN_RELATIONS,
): HTMLElement {
  return element('span', { className: 'constraint' }, `${from} `, relationSetElement(relations, maxShown), ` ${to}`);
}

export function svgDataUrl(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

export function warningElements({ warnings = [] }: { warnings?: readonly { message: string }[] }): HTMLElement[] {
  return warnings.map(({ message }) => element('p', { className: 'warning' }, message));
}
