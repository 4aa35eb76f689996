// Checks a simplification against its contract by comparing every pair of dipoles. It shares no code with src/.
// Coordinates must be numbers. They are turned into integers, so all but the distances is exact.

const PLACES = 24;

function toInteger(value) {
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, decimals = ''] = mantissa.split('.');
  return BigInt(whole + decimals) * 10n ** BigInt(PLACES + Number(exponent) - decimals.length);
}

const toVertex = ([x, y]) => ({ x, y, X: toInteger(x), Y: toInteger(y), key: `${x} ${y}` });
const area = (a, b, c) => (b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X);
const sidesOf = (path) => path.slice(1).map((to, at) => [path[at], to]);
const isBetween = (a, b, value) => Math.min(a, b) <= value && value <= Math.max(a, b);
const isOn = (p, [a, b]) => isBetween(a.x, b.x, p.x) && isBetween(a.y, b.y, p.y) && area(a, b, p) === 0n;
const crosses = ([a, b], [c, d]) => area(a, b, c) * area(a, b, d) < 0n && area(c, d, a) * area(c, d, b) < 0n;
const keysOf = (path) => path.map(({ key }) => key);
const undirectedKey = (path) => [keysOf(path).join(), keysOf(path).reverse().join()].sort()[0];

function boxOf(path) {
  const [xs, ys] = [path.map(({ x }) => x), path.map(({ y }) => y)];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}
const boxesMeet = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

/** The vertices that the sources pass from the dipole's start, or undefined if they do not lead to its end. */
function pathOf({ start, end, sources }, originals) {
  const path = [toVertex(start)];
  for (const source of sources) {
    const [a, b] = [originals.get(source).start, originals.get(source).end].map(toVertex);
    if (a.key !== path.at(-1).key && b.key !== path.at(-1).key) return undefined;
    path.push(a.key === path.at(-1).key ? b : a);
  }
  return path.at(-1).key === toVertex(end).key ? path : undefined;
}

function distanceTo(p, [a, b], [scaleX, scaleY]) {
  const [ux, uy, vx, vy] = [(b.x - a.x) * scaleX, (b.y - a.y) * scaleY, (p.x - a.x) * scaleX, (p.y - a.y) * scaleY];
  const t = Math.max(0, Math.min(1, (ux * vx + uy * vy) / (ux * ux + uy * uy)));
  return Math.hypot(vx - t * ux, vy - t * uy);
}

/** Where two paths touch, and whether they share a stretch. */
function touching(first, second) {
  const points = new Set();
  let overlaps = false;
  for (const s of sidesOf(first)) {
    for (const t of sidesOf(second)) {
      const shared = new Set(keysOf([...s.filter((p) => isOn(p, t)), ...t.filter((p) => isOn(p, s))]));
      for (const key of shared) points.add(key);
      overlaps ||= shared.size > 1;
    }
  }
  return `${[...points].sort()} ${overlaps}`;
}

/** The names of the paths that cross this one, in order along it. Those that cross at one point are joined by "=". */
function crossingOrder(path, others) {
  const compare = (p, q) => Math.sign(Number((p.n * q.d - q.n * p.d) * p.d * q.d));
  const alongSide = ([a, b]) =>
    others
      .flatMap(([id, other]) => sidesOf(other).map((side) => ({ id, side })))
      .filter(({ side }) => crosses([a, b], side))
      .map(({ id, side: [c, d] }) => ({ id, n: area(c, d, a), d: area(c, d, a) - area(c, d, b) }))
      .sort(compare)
      .map((each, at, all) => `${at > 0 && compare(all[at - 1], each) === 0 ? '=' : ' '}${each.id}`);
  return sidesOf(path).flatMap(alongSide).join('');
}

function windingAround(p, path) {
  const turn = ([a, b]) => {
    if (a.y <= p.y && p.y < b.y && area(a, b, p) > 0n) return 1;
    return b.y <= p.y && p.y < a.y && area(a, b, p) < 0n ? -1 : 0;
  };
  return sidesOf([...path, path[0]]).reduce((sum, side) => sum + turn(side), 0);
}

function* faultsOfPair(a, b) {
  const isRepeat = undirectedKey(a.path) === undirectedKey(b.path);
  if (isRepeat !== (undirectedKey(a.chord) === undirectedKey(b.chord))) yield `${a.id} and ${b.id} became one line`;
  if (isRepeat) return;
  if (touching(a.path, b.path) !== touching(a.chord, b.chord)) yield `${a.id} and ${b.id} touch differently`;
  const beside = b.chord.filter((p) => !sidesOf(a.path).some((side) => isOn(p, side)));
  if (beside.some((p) => windingAround(p, a.path) !== 0)) yield `${a.id} has passed over an end of ${b.id}`;
}

function* faultsOfStreet(street, neighbours, limit, scaleAt) {
  const { id, path, chord } = street;
  const isNear = (p) => isOn(p, chord) || distanceTo(p, chord, scaleAt(p.y)) < limit;
  if (!path.every(isNear)) yield `${id} is too far from its sources`;
  if (new Set(keysOf(path)).size < path.length) yield `${id} has lost a loop`;
  const sides = sidesOf(path);
  if (path.some((p, at) => sides.some((side, k) => k !== at && k !== at - 1 && isOn(p, side)))) {
    yield `${id} no longer touches itself`;
  }
  const [before, after] = ['path', 'chord'].map((form) =>
    crossingOrder(
      street[form],
      neighbours.map((other) => [other.id, other[form]]),
    ),
  );
  if (before !== after) yield `${id} crossed${before} and crosses${after}`;
  for (const other of neighbours) if (other !== street) yield* faultsOfPair(street, other);
}

/** The faults as sentences. `scaleAt` gives the lengths of a unit of x and of y, at some y. */
export function faultsOf(given, result, limit, scaleAt = (_y) => [1, 1]) {
  const originals = new Map(given.map((dipole) => [dipole.id, dipole]));
  const sources = result.flatMap((dipole) => dipole.sources);
  if (sources.sort().join() !== [...originals.keys()].sort().join()) return ['the sources are not the input'];
  if (new Set(result.map(({ id }) => id)).size < result.length) return ['a name is used twice'];
  const paths = result.map((dipole) => pathOf(dipole, originals));
  if (paths.includes(undefined)) return ['sources are out of order'];
  const streets = paths.map((path, at) => ({
    id: result[at].id,
    path,
    chord: [path[0], path.at(-1)],
    box: boxOf(path),
  }));
  return streets.flatMap((street) => {
    const neighbours = streets.filter(({ box }) => boxesMeet(box, street.box));
    return [...faultsOfStreet(street, neighbours, limit, scaleAt)];
  });
}
