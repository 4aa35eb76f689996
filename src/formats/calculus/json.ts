// Reads a calculus from JSON: our own table, or an algebra of the Python package qualreas.
import { withPlace } from '../../base/problem.ts';
import {
  arrayAt,
  checkMembers,
  type JsonObject,
  memberPointer,
  objectAt,
  stringAt,
  unexpected,
} from '../json/values.ts';
import { CalculusDraft } from './draft.ts';

function at<T>(pointer: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw withPlace(error, { pointer });
  }
}

function eachMember(
  value: unknown,
  pointer: string,
  visit: (name: string, member: unknown, pointer: string) => void,
): void {
  for (const [name, member] of Object.entries(objectAt(value, pointer))) {
    const inner = memberPointer(pointer, name);
    at(inner, () => visit(name, member, inner));
  }
}

function namesAt(value: unknown, pointer: string): string[] {
  const items = arrayAt(value, pointer, 'an array of names');
  return items.map((item, index) => (typeof item === 'string' ? item : stringAt(item, `${pointer}/${index}`)));
}

function readCells(draft: CalculusDraft, rows: unknown, pointer: string, namesOfCell = namesAt): void {
  eachMember(rows, pointer, (left, row, rowPointer) =>
    eachMember(row, rowPointer, (right, cell, cellPointer) =>
      draft.setCell(left, right, namesOfCell(cell, cellPointer)),
    ),
  );
}

function readOwn(table: JsonObject): CalculusDraft {
  // The id comes from the request, and the hash is computed, so that a table can be copied and then edited.
  checkMembers(table, '', ['name', 'identity', 'converse', 'composition', 'weights', 'splitSet'], ['id', 'hash']);
  const converses = objectAt(table.converse, '/converse', 'an object from each base relation to its converse');
  const draft = at('/converse', () => new CalculusDraft(Object.keys(converses)));
  eachMember(converses, '/converse', (name, converse, pointer) =>
    draft.setConverse(name, [stringAt(converse, pointer)]),
  );
  readCells(draft, table.composition, '/composition');
  draft.title = stringAt(table.name ?? '', '/name');
  at('/identity', () => (table.identity ?? null) === null || draft.setIdentity(stringAt(table.identity, '/identity')));
  eachMember(table.weights ?? {}, '/weights', (name, weight, pointer) => {
    if (typeof weight !== 'number') throw unexpected(weight, pointer, 'a positive number');
    draft.setWeight(name, weight);
  });
  for (const [index, set] of arrayAt(table.splitSet ?? [], '/splitSet').entries()) {
    at(`/splitSet/${index}`, () => draft.addToSplitSet(namesAt(set, `/splitSet/${index}`)));
  }
  return draft;
}

/** A cell is names joined by bars, or in older files an array. */
function namesOfQualreasCell(cell: unknown, pointer: string): string[] {
  return typeof cell === 'string' ? (cell.match(/[^|\s]+/g) ?? []) : namesAt(cell, pointer);
}

function readQualreas(algebra: JsonObject): CalculusDraft {
  const relations = objectAt(algebra.Relations, '/Relations');
  const draft = at('/Relations', () => new CalculusDraft(Object.keys(relations)));
  eachMember(relations, '/Relations', (name, about, pointer) => {
    const { Converse, Name } = objectAt(about, pointer);
    draft.setConverse(name, [stringAt(Converse, `${pointer}/Converse`)]);
    if (typeof Name === 'string') draft.describe(name, `A ${Name} B.`);
  });
  readCells(draft, algebra.TransTable, '/TransTable', namesOfQualreasCell);
  draft.title = [algebra.Description, algebra.Name].find((text) => typeof text === 'string');
  return draft;
}

export function readJsonCalculus(value: unknown): CalculusDraft {
  const table = objectAt(value, '', 'a table with the members converse and composition');
  return 'TransTable' in table || 'Relations' in table ? readQualreas(table) : readOwn(table);
}
