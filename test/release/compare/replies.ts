// Compares an answer with the recorded one. Like every comparison here, it returns the breaks as sentences.

/** Members that hold a time, a text for people or the look of a picture. */
const ALWAYS_VARYING = ['solveMs', 'elapsedMs', 'detail', 'message', 'title', 'description', 'pictureSha256'];
const UNORDERED = ['scenarios', 'matches', 'lines'];
/** Lists that may gain items. */
const GROWING = ['warnings', 'calculi', 'aliases', 'laws'];

const kind = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);
const show = (value) => JSON.stringify(value)?.slice(0, 300);

/** A value that may vary keeps its members and their kinds. A coordinate is a number or a string, as it needs. */
function shapeBreaks(old, now, path, inList = false) {
  if (inList && [old, now].every((value) => ['number', 'string'].includes(kind(value)))) return [];
  if (kind(old) !== kind(now)) return [`${path} was ${show(old)} and is ${show(now)}`];
  if (kind(old) === 'object')
    return Object.keys(old).flatMap((key) => shapeBreaks(old[key], now[key], `${path}.${key}`));
  if (kind(old) !== 'array' || old.length === 0) return [];
  if (now.length === 0) return [`${path} is empty`];
  return now.flatMap((item, at) => shapeBreaks(old[0], item, `${path}[${at}]`, true));
}

function listBreaks(old, now, path, key, rules) {
  const mayGrow = rules.growing.includes(key);
  if (!mayGrow && old.length !== now.length) return [`${path} had ${old.length} items and has ${now.length}`];
  if (!mayGrow && !rules.unordered.includes(key)) {
    return old.flatMap((item, at) => valueBreaks(item, now[at], `${path}[${at}]`, '', rules));
  }
  const left = [...now];
  return old.flatMap((item) => {
    const at = left.findIndex((other) => valueBreaks(item, other, path, '', rules).length === 0);
    if (at < 0) return [`${path} has lost ${show(item)}`];
    left.splice(at, 1);
    return [];
  });
}

function valueBreaks(old, now, path, key, rules) {
  if (rules.varying.includes(key)) return shapeBreaks(old, now, path);
  if (kind(old) === 'array' && kind(now) === 'array') return listBreaks(old, now, path, key, rules);
  if (kind(old) === 'object' && kind(now) === 'object') {
    return Object.keys(old).flatMap((name) => valueBreaks(old[name], now[name], `${path}.${name}`, name, rules));
  }
  return old === now ? [] : [`${path} was ${show(old)} and is ${show(now)}`];
}

/** `varying` names further members whose values are not promised. In a `verbatim` answer, which was stored, nothing varies. */
export function replyBreaks({ request, answer, varying = [], verbatim = false }, now) {
  const rules = verbatim
    ? { varying: [], unordered: [], growing: [] }
    : { varying: [...ALWAYS_VARYING, ...varying], unordered: UNORDERED, growing: GROWING };
  const name = request.path ? `${request.method ?? 'GET'} ${request.path}` : (request.name ?? request.args.join(' '));
  return valueBreaks(answer, now, `${name}: answer`, '', rules);
}

/** Asks in order, as later requests see what earlier ones stored. */
export async function replayBreaks(exchanges, ask) {
  const breaks = [];
  for (const exchange of exchanges) breaks.push(...replyBreaks(exchange, await ask(exchange.request)));
  return breaks;
}
