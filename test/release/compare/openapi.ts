// Compares two OpenAPI documents, with the names that generated clients use.
import { resolve, schemaBreaks } from './json-schema.ts';
import { changeBreaks, fewestBreaks, itemBreaks, memberBreaks } from './members.ts';

const METHODS = ['get', 'put', 'post', 'delete', 'patch', 'head', 'options'];

function parameters(document, list) {
  const entries = list.map((entry) => resolve(document, entry));
  return Object.fromEntries(
    entries.map((it) => [`${it.in} ${it.in === 'header' ? it.name.toLowerCase() : it.name}`, it]),
  );
}

/** Each operation by its method and path, with what it inherits. */
export function operations(document) {
  const entries = Object.entries(document.paths).flatMap(([path, item]) =>
    METHODS.filter((method) => item[method]).map((method) => [
      `${method.toUpperCase()} ${path}`,
      {
        security: document.security,
        ...item[method],
        parameters: parameters(document, [...(item.parameters ?? []), ...(item[method].parameters ?? [])]),
        requestBody: resolve(document, item[method].requestBody),
      },
    ]),
  );
  return Object.fromEntries(entries);
}

function contentBreaks(old, now, path, context) {
  return memberBreaks(old?.content, now?.content, path, (before, after, place) =>
    schemaBreaks(before.schema, after.schema, place, context),
  );
}

function spelling(parameter) {
  const style = parameter.style ?? (['query', 'cookie'].includes(parameter.in) ? 'form' : 'simple');
  return { style, explode: parameter.explode ?? style === 'form' };
}

const waysIn = ({ security }) => (security?.length ? security : [{}]).map((way) => JSON.stringify(way));

function requestBreaks(old, now, path, documents) {
  const context = { ...documents, direction: 'request' };
  const required = Object.keys(now.parameters).filter(
    (name) => now.parameters[name].required && !old.parameters[name]?.required,
  );
  if (now.requestBody?.required && !old.requestBody?.required) required.push('body');
  return [
    ...required.map((name) => `${path} ${name} has become required`),
    ...memberBreaks(old.parameters, now.parameters, path, (before, after, place) => [
      ...changeBreaks(spelling(before), spelling(after), `${place} style`),
      ...schemaBreaks(before.schema, after.schema, place, context),
    ]),
    ...contentBreaks(old.requestBody, now.requestBody, `${path} body`, context),
    ...itemBreaks(waysIn(old), waysIn(now), `${path} security`),
  ];
}

function responseBreaks(oldResponse, nowResponse, path, documents) {
  const context = { ...documents, direction: 'reply' };
  const [old, now] = [resolve(documents.old, oldResponse), resolve(documents.now, nowResponse)];
  return [
    ...contentBreaks(old, now, path, context),
    ...memberBreaks(old.headers, now.headers, `${path} header`, (oldHeader, nowHeader, place) => {
      const [before, after] = [resolve(documents.old, oldHeader), resolve(documents.now, nowHeader)];
      const optional = before.required && !after.required ? [`${place} has become optional`] : [];
      return [...optional, ...schemaBreaks(before.schema, after.schema, place, context)];
    }),
  ];
}

export function openApiBreaks(old, now) {
  const documents = { old, now };
  // The operations that use a named schema decide its direction, so here either will do.
  const namedSchemaBreaks = (before, after, path) =>
    fewestBreaks(
      ['request', 'reply'].map((direction) => schemaBreaks(before, after, path, { ...documents, direction })),
    );
  return [
    ...memberBreaks(old.components, now.components, 'components', (before, after, path) =>
      memberBreaks(before, after, path, path === 'components schemas' ? namedSchemaBreaks : undefined),
    ),
    ...memberBreaks(operations(old), operations(now), 'operation', (before, after, path) => [
      ...changeBreaks(before.operationId, after.operationId, `${path} operationId`),
      ...itemBreaks(before.tags, after.tags, `${path} tag`),
      ...requestBreaks(before, after, path, documents),
      ...memberBreaks(before.responses, after.responses, `${path} reply`, (was, is, place) =>
        responseBreaks(was, is, place, documents),
      ),
    ]),
  ];
}
