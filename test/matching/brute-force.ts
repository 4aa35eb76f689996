// Matching by trying every tuple, straight from the words of the manual. It shares no code with the search or with the
// predicates, and takes only the names of relations from the calculus. Coordinates must be small integers.

const minus = (p, q) => [p[0] - q[0], p[1] - q[1]];
const cross = (u, v) => u[0] * v[1] - u[1] * v[0];
const dot = (u, v) => u[0] * v[0] + u[1] * v[1];
const directionOf = ([start, end]) => minus(end, start);

/** The angle between two lines, from 0 to a right angle. `stretch` is the length of a unit of x in units of y. */
function angleOfLines(u, v, stretch) {
  const [a, b] = [u, v].map(([x, y]) => [x * stretch, y]);
  return Math.atan2(Math.abs(cross(a, b)), Math.abs(dot(a, b)));
}

function trueLetter([start, end], point) {
  const [along, offset] = [minus(end, start), minus(point, start)];
  if (cross(along, offset) !== 0) return cross(along, offset) > 0 ? 'l' : 'r';
  const share = dot(along, offset) / dot(along, along);
  if (share === 0 || share === 1) return share === 0 ? 's' : 'e';
  return share < 0 ? 'b' : share < 1 ? 'i' : 'f';
}

function trueTurn(a, b) {
  const [u, v] = [directionOf(a), directionOf(b)];
  if (cross(u, v) !== 0) return cross(u, v) > 0 ? '+' : '-';
  return dot(u, v) > 0 ? 'P' : 'A';
}

const trueWord = (a, b) =>
  trueLetter(a, b[0]) + trueLetter(a, b[1]) + trueLetter(b, a[0]) + trueLetter(b, a[1]) + trueTurn(a, b);
const fineName = (word) => (/^(ll|rr){2}/.test(word) ? word : word.slice(0, 4));

/** The four letters and the turn of every relation that can be drawn. All 80 fit on a grid of four by four points. */
export const REAL_WORDS = (() => {
  const points = Array.from({ length: 16 }, (_, at) => [at % 4, at >> 2]);
  const segments = points.flatMap((p) => points.filter((q) => q !== p).map((q) => [p, q]));
  return [...new Set(segments.flatMap((a) => segments.map((b) => trueWord(a, b))))];
})();

function permittedLetters(segment, point, { angleTolerance, stretch, ofPoses }) {
  const truth = trueLetter(segment, point);
  const ground = ([x, y]) => [x * stretch, y];
  const along = directionOf(segment);
  const share = dot(ground(along), ground(minus(point, segment[0]))) / dot(ground(along), ground(along));
  const nearerEnd = segment[ofPoses || share < 0.5 ? 0 : 1];
  if (!'lr'.includes(truth) || !(angleOfLines(along, minus(point, nearerEnd), stretch) < angleTolerance)) return truth;
  if (share < 0) return `${truth}b`;
  return truth + (ofPoses ? 'if' : share < 1 ? 'i' : 'f');
}

/** The names in dra-fp of the relations that a pair may count as having. */
export function permittedRelations(a, b, { angleTolerance = 0, stretch = 1, ofPoses = false }) {
  const rules = { angleTolerance, stretch, ofPoses };
  const [u, v] = [directionOf(a), directionOf(b)];
  const sense = u[0] * v[0] * stretch ** 2 + u[1] * v[1] > 0 ? 'P' : 'A';
  const choices = [
    permittedLetters(a, b[0], rules),
    ofPoses ? 'lrbsief' : permittedLetters(a, b[1], rules),
    permittedLetters(b, a[0], rules),
    ofPoses ? 'lrbsief' : permittedLetters(b, a[1], rules),
    trueTurn(a, b) + (angleOfLines(u, v, stretch) < angleTolerance ? sense : ''),
  ];
  // A name that has no turn in it asks for none. Of a pose's letters only those of its position count.
  const ignoresTurn = (word) => (ofPoses ? /[bif]/.test(word[0] + word[2]) : fineName(word).length === 4);
  const isPermitted = (word) =>
    choices.every((letters, at) => letters.includes(word[at]) || (at === 4 && ignoresTurn(word)));
  return REAL_WORDS.filter(isPermitted).map(fineName);
}

function meetsBox([start, end], [minX, minY, maxX, maxY]) {
  const apart = (axis, low, high) => Math.max(start[axis], end[axis]) < low || Math.min(start[axis], end[axis]) > high;
  const sides = [minX, maxX].flatMap((x) => [minY, maxY].map((y) => trueLetter([start, end], [x, y])));
  const toOneSide = ['llll', 'rrrr'].includes(sides.join(''));
  return !apart(0, minX, maxX) && !apart(1, minY, maxY) && !toOneSide;
}

/**
 * Every match as text: its placements, and after a bar the indexes of the constraints that it breaks. A constraint is
 * {from, to, relations}, with indexes of nodes and names in the calculus.
 */
export function bruteForce({ calculus, nodeCount, constraints }, segments, options) {
  const { undirected, bbox, ofPoses, maxViolations = 0 } = options;
  const placed = segments.flatMap(([start, end]) => [
    [start, end],
    [end, start],
  ]);
  const inBox = ([start, end]) =>
    ofPoses
      ? [0, 1].every((axis) => start[axis] >= bbox[axis] && start[axis] <= bbox[axis + 2])
      : meetsBox([start, end], bbox);
  const usable = [...placed.keys()].filter((at) => (undirected || at % 2 === 0) && (!bbox || inBox(placed[at])));
  const permitted = placed.map(() => []);
  const namesOf = (a, b) => {
    permitted[a][b] ??= permittedRelations(placed[a], placed[b], options).flatMap(
      (name) => calculus.definition.imageOf(name) ?? [],
    );
    return permitted[a][b];
  };
  const isListed = (m, n) => constraints.some(({ from, to }) => (from === m && to === n) || (from === n && to === m));
  const mayFollow = (tuple, b) =>
    tuple.every((a, node) => a >> 1 !== b >> 1 && (isListed(node, tuple.length) || namesOf(a, b).length > 0));
  let tuples = [[]];
  for (let node = 0; node < nodeCount; node++) {
    tuples = tuples.flatMap((tuple) => usable.filter((b) => mayFollow(tuple, b)).map((b) => [...tuple, b]));
  }
  return tuples.flatMap((tuple) => {
    const holds = ({ from, to, relations }) => namesOf(tuple[from], tuple[to]).some((name) => relations.includes(name));
    const broken = [...constraints.keys()].filter((index) => !holds(constraints[index]));
    return broken.length <= maxViolations ? [`${tuple}|${broken}`] : [];
  });
}
