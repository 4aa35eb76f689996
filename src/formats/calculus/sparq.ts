// Reads SparQ's `def-calculus`. The file is Lisp, and is parsed but never evaluated, so its operations must be tables.
import { tooLarge } from '../../base/limits.ts';
import { Problem, problemAt, withPlace } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { LispReader } from '../sparq/lisp.ts';
import { CalculusDraft } from './draft.ts';

interface List {
  line: number;
  items: Form[];
}
type Form = string | List;

/** Comments to the end of the line and strings are matched too, so that nothing inside them is taken for the others. */
const BLOCK_COMMENT_OR_CHARACTER = /;[^\r\n]*|"[^"\\]*(?:\\.[^"\\]*)*"?|(#\\.|#\|.*?(?:\|#|$))/gs;
const EMPTY_ATOM = /""|\|\|/y;

const isKeyword = (form: Form): form is string => typeof form === 'string' && form[0] === ':';

function parseForms(text: string, limits: Limits): Form[] {
  // The reader knows no escapes, so those of a quote or a backslash are replaced.
  const blanked = text.replace(BLOCK_COMMENT_OR_CHARACTER, (all, skipped) =>
    skipped ? all.replace(/[^\r\n]+/g, ' ') : all.replace(/\\["\\]/g, "'"),
  );
  const reader = new LispReader(blanked);
  const read = (depth: number): Form => {
    const { line } = reader;
    if (reader.acceptText(EMPTY_ATOM)) return '';
    if (reader.acceptNil()) return { line, items: [] };
    if (!reader.accept('(')) return reader.atom('a name or a list', String);
    if (depth >= limits.maxNesting)
      throw tooLarge(limits, 'maxNesting', 'the lists are nested too deeply', 'Flatten them.');
    const items: Form[] = [];
    while (!reader.accept(')')) items.push(read(depth + 1));
    return { line, items };
  };
  const forms: Form[] = [];
  reader.document(() => {
    while (reader.token) forms.push(read(0));
  });
  return forms;
}

function onlyDefinition(forms: readonly Form[]): List {
  const isDefinition = (form: Form): form is List =>
    typeof form !== 'string' && /^(.*:)?def-calculus$/i.test(String(form.items[0]));
  const [first, second] = forms.filter(isDefinition);
  if (second) throw problemAt({ line: second.line }, 'a second def-calculus begins here. Send one at a time.');
  if (!first) throw new Problem('invalid-input', 'This Lisp file has no def-calculus.');
  return first;
}

/** The names in a set, which is one name or a list of them. */
function namesOf(form: Form): string[] {
  const items = typeof form === 'string' ? [form] : form.items;
  if (items.every((item) => typeof item === 'string')) return items;
  throw new Problem('invalid-input', 'expected names of relations, not a list of lists.');
}

/** Visits the entries of a table, each of which is `keys` names and then a set, whose brackets may be left out. */
function eachEntry({ items, line }: List, keys: number, visit: (names: string[], set: string[]) => void): void {
  for (const entry of items) {
    try {
      const parts = typeof entry === 'string' ? [] : entry.items;
      const names = parts.slice(0, keys).filter((part) => typeof part === 'string');
      if (names.length !== keys || parts.length === keys) {
        throw new Problem('invalid-input', `expected an entry such as ${keys === 1 ? '(r s)' : '(r s (t u))'}.`);
      }
      visit(names, namesOf(parts.length > keys + 1 ? { line, items: parts.slice(keys) } : parts[keys]));
    } catch (error) {
      throw withPlace(error, { line: typeof entry === 'string' ? line : entry.line });
    }
  }
}

function readDefinition({ items }: List): CalculusDraft {
  const valueAfter = (keyword: string): Form | undefined => {
    const at = items.findIndex((item) => isKeyword(item) && item.toLowerCase() === keyword);
    return at < 0 ? undefined : items[at + 1];
  };
  const table = (keyword: string): List => {
    const value = valueAfter(keyword);
    if (value === undefined) throw new Problem('invalid-input', `the calculus has no ${keyword}.`);
    if (typeof value !== 'string' && !isKeyword(value.items[0])) return value;
    const cure = "Write it out as a table, which SparQ's command export can do.";
    throw new Problem('invalid-input', `${keyword} is given as code, which is never run here. ${cure}`);
  };
  const arity = valueAfter(':arity') ?? ':binary';
  if (String(arity).toLowerCase() !== ':binary') {
    const found = String(arity).toLowerCase() === ':ternary' ? 'ternary' : 'not :binary';
    throw new Problem(
      'invalid-input',
      `the calculus is ${found}, and only relations between two objects can be solved.`,
    );
  }
  const [relations, converses, cells] = [':base-relations', ':converse-operation', ':composition-operation'].map(table);
  const draft = new CalculusDraft(namesOf(relations));
  eachEntry(converses, 1, ([name], set) => draft.setConverse(name, set));
  eachEntry(cells, 2, ([left, right], set) => draft.setCell(left, right, set));
  const identity = namesOf(valueAfter(':identity-relation') ?? { line: 0, items: [] });
  if (identity.length === 1) draft.setIdentity(identity[0]);
  if (typeof items[1] === 'string' && !isKeyword(items[1])) draft.title = items[1];
  return draft;
}

export function readSparqCalculus(text: string, limits: Limits): CalculusDraft {
  const definition = onlyDefinition(parseForms(text, limits));
  try {
    return readDefinition(definition);
  } catch (error) {
    throw withPlace(error, { line: definition.line });
  }
}
