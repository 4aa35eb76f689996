// Builders of JSON schemas. Each schema also carries the TypeScript type of the values that it describes, so a shape
// is written once: the OpenAPI document shows the schema, and the compiler holds the code to the type.

export type JsonSchema = Record<string, unknown>;

/** The key of a member that exists only for the compiler, which reads a type from it. No value has this member. */
export declare const JSON_TYPE: unique symbol;

/** A schema for values of the type `T`. */
export interface Schema<T = unknown> extends JsonSchema {
  readonly [JSON_TYPE]?: T;
}

/** The type of the values that a schema describes. */
export type Infer<S> = S extends Schema<infer T> ? T : never;

/** The members of an object by name. A name that ends in `?` is optional. */
type Members = Record<string, JsonSchema>;

/** Merges an intersection into one object type, which is easier to read in an editor and in an error. */
type Merged<T> = { [Name in keyof T]: T[Name] } & {};

type ObjectOf<M> = Merged<
  { -readonly [Key in keyof M as Key extends `${string}?` ? never : Key]: Infer<M[Key]> } & {
    -readonly [Key in keyof M as Key extends `${infer Name}?` ? Name : never]?: Infer<M[Key]>;
  }
>;

export const text = (description?: string): Schema<string> => ({ type: 'string', description });
export const integer = (description?: string): Schema<number> => ({ type: 'integer', description });
export const number = (description?: string): Schema<number> => ({ type: 'number', description });
export const boolean = (description?: string): Schema<boolean> => ({ type: 'boolean', description });

export function oneOf<const Values extends string[]>(...values: Values): Schema<Values[number]> {
  return { type: 'string', enum: values };
}

export function array<S extends JsonSchema>(items: S, description?: string): Schema<Infer<S>[]> {
  return { type: 'array', items, description };
}

export function nullable<S extends JsonSchema>(schema: S): Schema<Infer<S> | null> {
  return { anyOf: [schema, { type: 'null' }] };
}

/** An object whose members have any names, and values of one kind. */
export function dictionary<S extends JsonSchema>(values: S): Schema<Record<string, Infer<S>>> {
  return { type: 'object', additionalProperties: values };
}

const isOptional = (key: string): boolean => key.endsWith('?');
const nameOf = (key: string): string => (isOptional(key) ? key.slice(0, -1) : key);

function objectSchema(members: [key: string, schema: JsonSchema][], example: unknown): JsonSchema {
  return {
    type: 'object',
    required: members.map(([key]) => key).filter((key) => !isOptional(key)),
    properties: Object.fromEntries(members.map(([key, schema]) => [nameOf(key), schema])),
    ...(example === undefined ? {} : { examples: [example] }),
  };
}

/** A member whose name ends in `?` is optional. */
export function object<M extends Members>(members: M, example?: NoInfer<ObjectOf<M>>): Schema<ObjectOf<M>> {
  return objectSchema(Object.entries(members), example);
}

type UnionByStatus<Common, Cases> = {
  [Status in keyof Cases]: Merged<{ status: Status } & ObjectOf<Common & Cases[Status]>>;
}[keyof Cases];

/**
 * An object whose `status` decides which members it has beside the common ones. Its type is a union that `status`
 * narrows. Its schema is one object in which those members are optional, as generated clients handle that best.
 */
export function unionByStatus<Common extends Members, Cases extends Record<string, Members>>(
  common: Common,
  cases: Cases,
  example?: NoInfer<UnionByStatus<Common, Cases>>,
): Schema<UnionByStatus<Common, Cases>> {
  const shared = Object.entries<JsonSchema>(common);
  const ofSomeCases = Object.values<Members>(cases).flatMap((members) => Object.entries(members));
  return objectSchema(
    [
      ['status', oneOf(...Object.keys(cases))],
      ...shared.filter(([key]) => !isOptional(key)),
      ...ofSomeCases.map(([key, schema]): [string, JsonSchema] => [`${nameOf(key)}?`, schema]),
      ...shared.filter(([key]) => isOptional(key)),
    ],
    example,
  );
}
