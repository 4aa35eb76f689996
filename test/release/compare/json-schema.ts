// Compares two JSON schemas. A request may only come to allow more. A reply may only gain members and guarantees.
import { changeBreaks, memberBreaks, unionBreaks } from './members.ts';

const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];
const NOTES = ['title', 'description', 'example', 'examples', 'deprecated', '$comment', 'discriminator'];
const STRUCTURE = ['type', 'const', 'default', 'properties', 'required', 'items', 'additionalProperties'];
const UNDERSTOOD = [...LOWER_BOUNDS, ...UPPER_BOUNDS, ...NOTES, ...STRUCTURE];

export function resolve(document, value) {
  if (!value?.$ref) return value;
  const { $ref, ...rest } = value;
  const target = $ref
    .split('/')
    .slice(1)
    .reduce((at, key) => at?.[key], document);
  if (target === undefined) throw new Error(`${$ref} leads nowhere`);
  return { ...resolve(document, target), ...rest };
}

function merge(a, b) {
  const properties = { ...a.properties, ...b.properties };
  return { ...a, ...b, properties, required: [...(a.required ?? []), ...(b.required ?? [])] };
}

function typeOf(value) {
  if (value === null) return 'null';
  return Number.isInteger(value) ? 'integer' : typeof value;
}

/** A schema as a list of alternatives, each of one type or one value, so that the way it is spelled does not matter. */
function alternatives(document, schema = true) {
  if (typeof schema === 'boolean') return schema ? [{}] : [];
  const { anyOf, oneOf, allOf = [], enum: listed, ...own } = resolve(document, schema);
  const values = 'const' in own ? [own.const] : listed;
  let found = values
    ? values.map((value) => ({ ...own, type: typeOf(value), const: value }))
    : [own.type].flat().map((type) => (type ? { ...own, type } : own));
  for (const choices of [anyOf, oneOf, ...allOf.map((part) => [part])].filter(Boolean)) {
    const parts = choices.flatMap((choice) => alternatives(document, choice));
    found = found.flatMap((base) => parts.map((part) => merge(base, part)));
  }
  return found;
}

const label = (schema) => ('const' in schema ? JSON.stringify(schema.const) : (schema.type ?? 'any value'));

function typeFits(narrow, wide) {
  if ('const' in wide) return narrow.const === wide.const;
  return !wide.type || narrow.type === wide.type || (narrow.type === 'integer' && wide.type === 'number');
}

/** A keyword that is not understood here counts as a restriction, which `narrow` must share. */
function keywordBreaks(narrow, wide, path) {
  const changed = [
    ...LOWER_BOUNDS.filter((key) => key in wide && !(narrow[key] >= wide[key])),
    ...UPPER_BOUNDS.filter((key) => key in wide && !(narrow[key] <= wide[key])),
    ...Object.keys(wide).filter(
      (key) =>
        !UNDERSTOOD.includes(key) && !key.startsWith('x-') && changeBreaks(wide[key], narrow[key], key).length > 0,
    ),
  ];
  const required = (wide.required ?? []).filter((name) => !narrow.required?.includes(name));
  return [
    ...changed.map((key) => `${path} has another ${key}`),
    ...required.map((name) => `${path} has changed whether ${name} is required`),
  ];
}

function alternativeBreaks(old, now, path, context) {
  const inner = (before, after, place) => (before === after ? [] : schemaBreaks(before, after, place, context));
  const isRequest = context.direction === 'request';
  // Unless a reply is a dictionary, what it says of other members is no promise: it may gain some.
  const comparesOthers = isRequest || typeof old.additionalProperties === 'object';
  return [
    ...(isRequest ? keywordBreaks(old, now, path) : keywordBreaks(now, old, path)),
    ...changeBreaks(old.default, now.default, `${path} default`),
    ...memberBreaks(old.properties, now.properties, path, inner),
    ...inner(old.items, now.items, `${path} items`),
    ...(comparesOthers ? inner(old.additionalProperties, now.additionalProperties, `${path} other members`) : []),
  ];
}

/** `context` has both documents, as `old` and `now`, and the `direction`: `request` or `reply`. */
export function schemaBreaks(oldSchema, nowSchema, path, context) {
  const { direction, open = [] } = context;
  // A schema that refers to itself is being compared further up already.
  const references = oldSchema?.$ref && nowSchema?.$ref && `${oldSchema.$ref} ${nowSchema.$ref}`;
  if (references && open.includes(references)) return [];
  const inner = { ...context, open: [...open, references] };
  const [olds, nows] = [alternatives(context.old, oldSchema), alternatives(context.now, nowSchema)];
  const isReply = direction === 'reply';
  const fits = (old, now) => (isReply ? typeFits(now, old) : typeFits(old, now));
  return unionBreaks(olds, nows, path, {
    compare: (old, now) => (fits(old, now) ? alternativeBreaks(old, now, path, inner) : undefined),
    show: label,
    closed: isReply,
    mayGo: (old) => isReply && old.type === 'null',
  });
}
