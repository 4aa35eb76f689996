/** Reports each member of `old` that `now` lacks, and compares the others. */
export function memberBreaks(old, now, path, compare = (_old, _now, _path) => []) {
  return Object.entries(old ?? {}).flatMap(([name, member]) =>
    Object.hasOwn(now ?? {}, name) ? compare(member, now[name], `${path} ${name}`) : [`${path} ${name} is lost`],
  );
}

export function itemBreaks(old, now, path) {
  return (old ?? []).filter((item) => !now?.includes(item)).map((item) => `${path} ${item} is lost`);
}

/** A value that was stated must stay. One that was not may be stated now. */
export function changeBreaks(old, now, path) {
  const [before, after] = [JSON.stringify(old), JSON.stringify(now)];
  return old === undefined || before === after ? [] : [`${path} was ${before} and is ${after}`];
}

/** No breaks if one of the candidates has none, and otherwise those of the nearest. */
export function fewestBreaks(candidates, otherwise) {
  return candidates.toSorted((a, b) => a.length - b.length)[0] ?? [otherwise()];
}

/**
 * Compares two unions. Each old case must still be there, unless it `mayGo`, and a `closed` union may gain none.
 * `compare` gives the breaks between two cases, or undefined if they have nothing in common.
 */
export function unionBreaks(olds, nows, path, { compare, show, closed, mayGo }) {
  const table = olds.map((old) => nows.map((now) => compare(old, now)));
  const lost = olds.flatMap((old, row) =>
    mayGo(old) ? [] : fewestBreaks(table[row].filter(Boolean), () => `${path} has lost ${show(old)}`),
  );
  if (!closed || lost.length > 0) return lost;
  return nows.flatMap((now, column) =>
    fewestBreaks(table.map((row) => row[column]).filter(Boolean), () => `${path} may now be ${show(now)}`),
  );
}
