// Slow and plain geometry in exact integers, to check src/geometry against. The two share no code.

/** A coordinate as [numerator, denominator]. A number means its shortest decimal. */
function fractionOf(value) {
  if (typeof value !== 'number') return [value.n, value.d];
  const [mantissa, exponent] = value.toExponential().split('e');
  const power = Number(exponent) - (mantissa.split('.')[1] ?? '').length;
  const digits = BigInt(mantissa.replace('.', ''));
  return power < 0 ? [digits, 10n ** BigInt(-power)] : [digits * 10n ** BigInt(power), 1n];
}

/** Multiplies the points by a common denominator, which changes no relation. */
function toIntegers(points) {
  const fractions = points.map((point) => point.map(fractionOf));
  const scale = fractions.flat().reduce((product, [, d]) => (product % d === 0n ? product : product * d), 1n);
  return fractions.map((point) => point.map(([n, d]) => (n * scale) / d));
}

const minus = (p, q) => [p[0] - q[0], p[1] - q[1]];
const cross = (u, v) => u[0] * v[1] - u[1] * v[0];
const dot = (u, v) => u[0] * v[0] + u[1] * v[1];

/** The LR relation of the point p to the dipole from a to b. */
function letter(a, b, p) {
  const [u, v] = [minus(b, a), minus(p, a)];
  if (cross(u, v) !== 0n) return cross(u, v) > 0n ? 'l' : 'r';
  const [along, squaredLength] = [dot(u, v), dot(u, u)];
  if (along <= 0n) return along < 0n ? 'b' : 's';
  if (along >= squaredLength) return along > squaredLength ? 'f' : 'e';
  return 'i';
}

function turn(u, v) {
  if (cross(u, v) !== 0n) return cross(u, v) > 0n ? '+' : '-';
  return dot(u, v) > 0n ? 'P' : 'A';
}

/** The name of the dra-fp relation between two dipoles. */
export function trueRelation(first, second) {
  const [a, b, c, d] = toIntegers([first.start, first.end, second.start, second.end]);
  const letters = letter(a, b, c) + letter(a, b, d) + letter(c, d, a) + letter(c, d, b);
  if (!['rrrr', 'llll', 'rrll', 'llrr'].includes(letters)) return letters;
  return letters + turn(minus(b, a), minus(d, c));
}

/** Whether a point lies on a segment, its ends included. */
export const isOn = (point, { start, end }) => 'sie'.includes(letter(...toIntegers([start, end, point])));

/** Whether a point is strictly closer to a segment than the distance. */
export function pointCloser(point, { start, end }, distance) {
  const [p, a, b, [limit]] = toIntegers([point, start, end, [distance, 0]]);
  const [u, v, w] = [minus(b, a), minus(p, a), minus(p, b)];
  if (dot(v, v) < limit ** 2n || dot(w, w) < limit ** 2n) return true;
  return dot(u, v) > 0n && dot(u, w) < 0n && cross(u, v) ** 2n < limit ** 2n * dot(u, u);
}

export function intersect(a, b) {
  const touch = isOn(a.start, b) || isOn(a.end, b) || isOn(b.start, a) || isOn(b.end, a);
  return touch || ['lrrl', 'rllr'].includes(trueRelation(a, b));
}

/** Whether two segments come strictly closer than the distance, which must be positive. */
export function closer(a, b, distance) {
  const near = (ends, segment) => [ends.start, ends.end].some((point) => pointCloser(point, segment, distance));
  return intersect(a, b) || near(a, b) || near(b, a);
}
