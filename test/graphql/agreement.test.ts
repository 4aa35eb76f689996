// Holds the GraphQL schema to the operations: each field takes its operation's options, and its type has the members,
// kinds and nullability of the JSON reply. The differences that are meant are listed here with their reasons.
import { buildSchema, getNullableType, isListType, isNonNullType, isObjectType } from 'graphql';
import { expect, test } from 'vitest';
import { typeDefs } from '../../src/graphql/schema.ts';
import { SERVED_OPERATIONS } from '../../src/operations/registry.ts';
import { NAMED_SCHEMAS } from '../../src/operations/schemas.ts';

/** Where an operation's field is not the one of its name in Query or Mutation. `member` is all that the field gives. */
const FIELDS = {
  calculi: { field: 'calculi', member: 'calculi' },
  converse: { parent: 'Calculus', member: 'relations' },
  composition: { parent: 'Calculus', member: 'relations' },
  expression: { parent: 'Calculus', member: 'relations' },
  properties: { parent: 'Calculus' },
  example: { parent: 'Calculus' },
  tripleExample: { parent: 'Calculus', field: 'example' },
  listNetworks: { field: 'networks', member: 'networks' },
  getNetwork: { field: 'network' },
  getRelations: { field: 'relations', member: 'relations' },
  listMaps: { field: 'maps', member: 'maps' },
  getMap: { field: 'map' },
};

/** The arguments that stand for a request's body or its If-Match, and so are no options. */
const NOT_OPTIONS = [
  'network',
  'geometry',
  'pattern',
  'track',
  'sketch',
  'constraints',
  'expression',
  'ifVersion',
  'table',
  'text',
  'base64',
];

const each = (subjects, difference) => subjects.split(' ').map((subject) => `${subject}${difference}`);

const DELIBERATE_DIFFERENCES = [
  // The table is paged through Calculus.entries.
  'table has no field',
  // One type serves the list and the details, and it holds the look-ups as fields.
  ...each('Calculus.converse Calculus.composition Calculus.expression', ' is not in the reply'),
  ...each('Calculus.entries Calculus.properties Calculus.example', ' is not in the reply'),
  ...each('Calculus.identity Calculus.relations', ' is not in the reply'),
  // A query can go on from a relation to its converse.
  'Relation.converse is Relation, not string',
  // The calculus is the parent, and the set is given as a list.
  'Example lacks calculus',
  'converse(relations) is no option',
  // NetworkInput names its calculus, and added constraints are in that of the stored network.
  ...each(
    'closure scenarios projection explanation consistency putNetwork addConstraints',
    ' lacks the option calculus',
  ),
  // A network arrives as typed values, so reading it never warns.
  ...each('Closure Scenarios Projection Explanation NetworkReceipt Addition', ' lacks warnings'),
  // A count can exceed the 32 bits of an Int.
  ...each('Scenarios.count Matches.count', ' is Float, not integer'),
  // An argument has one type, so a limit cannot be `all`, and a box needs no commas.
  ...each('scenarios(limit) storedScenarios(limit) matches(limit)', ' is Int, not integer or string'),
  ...each('matches(bbox) locations(bbox) alignments(bbox)', ' is [Float!], not string'),
];

const SCALARS = {
  string: ['String', 'ID'],
  integer: ['Int'],
  number: ['Float'],
  boolean: ['Boolean'],
  'number or string': ['Decimal'],
  dictionary: ['JSON'],
};

function kindOf(schema) {
  if (schema.oneOf) return schema.oneOf.map(kindOf).join(' or ');
  return schema.additionalProperties ? 'dictionary' : [schema.type].flat().join(' or ');
}

/** Compares a GraphQL type with a JSON schema, apart from whether the value itself may be null. */
function* typeDifferences(place, wrapped, given) {
  const type = getNullableType(wrapped);
  const schema = given.$ref ? NAMED_SCHEMAS[given.$ref.slice(0, -1)] : given;
  const kind = kindOf(schema);
  if (kind === 'array' && isListType(type)) yield* valueDifferences(`${place}[]`, type.ofType, schema.items, true);
  else if (kind === 'object' && isObjectType(type)) yield* memberDifferences(type, schema);
  else if (!SCALARS[kind]?.includes(type.name)) yield `${place} is ${type}, not ${kind}`;
}

function* valueDifferences(place, type, schema, isRequired) {
  const allowsNull = schema.anyOf?.[1].type === 'null';
  if (isNonNullType(type) !== (isRequired && !allowsNull)) yield `${place} differs in nullability`;
  yield* typeDifferences(place, type, allowsNull ? schema.anyOf[0] : schema);
}

function* memberDifferences(type, { properties, required }) {
  const fields = type.getFields();
  for (const name of Object.keys(fields)) if (!properties[name]) yield `${type}.${name} is not in the reply`;
  for (const [name, schema] of Object.entries(properties)) {
    if (fields[name]) yield* valueDifferences(`${type}.${name}`, fields[name].type, schema, required.includes(name));
    else yield `${type} lacks ${name}`;
  }
}

function* optionDifferences({ name, options, params = {} }, { args }) {
  for (const [option, { schema }] of Object.entries(options)) {
    const argument = args.find((candidate) => candidate.name === option);
    if (!argument) yield `${name} lacks the option ${option}`;
    else yield* valueDifferences(`${name}(${option})`, argument.type, schema, false);
  }
  // The two operations that draw examples share one field, which takes the parameters of both.
  const known = [...Object.keys(options), ...Object.keys(params), ...NOT_OPTIONS, ...(name === 'example' ? 'st' : '')];
  for (const argument of args) if (!known.includes(argument.name)) yield `${name}(${argument.name}) is no option`;
}

function* operationDifferences(schema, operation) {
  const { name, replies } = operation;
  const { parent, field: fieldName = name, member } = FIELDS[name] ?? {};
  const parents = parent ? [parent] : ['Query', 'Mutation'];
  const [field] = parents.flatMap((type) => schema.getType(type).getFields()[fieldName] ?? []);
  if (!field) return yield `${name} has no field`;
  yield* optionDifferences(operation, field);
  // A field must have a value, so one whose reply has no body gives true.
  const reply = replies[200] ?? { type: 'boolean' };
  yield* typeDifferences(name, field.type, member ? reply.properties[member] : reply);
}

function differences(definitions) {
  const schema = buildSchema(definitions);
  return new Set(SERVED_OPERATIONS.flatMap((operation) => [...operationDifferences(schema, operation)]));
}

test('GraphQL differs from the operations only where that is meant', () => {
  expect([...differences(typeDefs)].sort()).toEqual(DELIBERATE_DIFFERENCES.toSorted());
});

test.each([
  ['lossless: Boolean!,', '', 'Projection lacks lossless'],
  ['lossless: Boolean!', 'lossless: Boolean!, lost: Int', 'Projection.lost is not in the reply'],
  ['decided: Int!', 'decided: String!', 'ClosureStats.decided is String, not integer'],
  ['derived: Constraint,', 'derived: Constraint!,', 'Explanation.derived differs in nullability'],
  ['steps: [Step!]!', 'steps: [Step]!', 'Explanation.steps[] differs in nullability'],
  ['dryRun: Boolean,', '', 'addConstraints lacks the option dryRun'],
  ['dryRun: Boolean,', 'dryRun: Boolean, force: Boolean,', 'addConstraints(force) is no option'],
  ['distance: Float', 'distance: Int', 'qualify(distance) is Int, not number'],
  ['deleteMap(', 'dropMap(', 'deleteMap has no field'],
])('the comparison notices if %j becomes %j', (before, after, expected) => {
  const found = [...differences(typeDefs.replace(before, after))];
  expect(found.filter((difference) => !DELIBERATE_DIFFERENCES.includes(difference))).toEqual([expected]);
});
