// Parses the well-known text of a reference system into a tree. WKT 1, ESRI's dialect of it and WKT 2 share one syntax:
// KEYWORD["text", 1.5, word, KEYWORD[…]].

export interface WktNode {
  /** In upper case. */
  keyword: string;
  /** The texts, words and numbers, as they were written but for the quotes. */
  values: string[];
  children: WktNode[];
}

/** Real definitions have a few thousand characters, and nest less than ten deep. */
const MAX_LENGTH = 32_768;
const MAX_DEPTH = 32;

/** The groups are a quoted text, a word or a number, the bracket that makes that word a keyword, and a delimiter. */
const TOKEN = /\s*(?:"((?:[^"]|"")*)"|([^\s,"[\]()]+)(\s*[[(])?|([,\])]))/y;

/** Undefined if the text is not well-formed. What follows the first node is ignored, as ESRI puts the heights there. */
export function parseWkt(text: string): WktNode | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const open: WktNode[] = [];
  TOKEN.lastIndex = 0;
  for (let token = TOKEN.exec(text); token; token = TOKEN.exec(text)) {
    const [, quoted, word, opening, delimiter] = token;
    const parent = open.at(-1);
    if (opening) {
      const node: WktNode = { keyword: word.toUpperCase(), values: [], children: [] };
      parent?.children.push(node);
      if (open.push(node) > MAX_DEPTH) return undefined;
    } else if (!parent) return undefined;
    else if (!delimiter) parent.values.push(quoted ?? word);
    else if (delimiter !== ',') {
      open.pop();
      if (open.length === 0) return parent;
    }
  }
  return undefined;
}

export function childrenOf(node: WktNode | undefined, ...keywords: string[]): WktNode[] {
  return node?.children.filter(({ keyword }) => keywords.includes(keyword)) ?? [];
}

export function childOf(node: WktNode | undefined, ...keywords: string[]): WktNode | undefined {
  return childrenOf(node, ...keywords)[0];
}

/** The value at this index, or undefined if it is no finite number. */
export function numberOf(node: WktNode | undefined, index: number): number | undefined {
  const value = Number(node?.values[index] || Number.NaN);
  return Number.isFinite(value) ? value : undefined;
}
