// Compares two GraphQL schemas, given as text.
import { buildSchema, findBreakingChanges, findDangerousChanges, isInputObjectType } from 'graphql';
import { changeBreaks } from './members.ts';

/** The graphql package looks at the defaults of arguments only. */
function inputDefaultBreaks(old, now) {
  return Object.values(old.getTypeMap())
    .filter((type) => isInputObjectType(type) && isInputObjectType(now.getType(type.name)))
    .flatMap((type) =>
      Object.values(type.getFields()).flatMap(({ name, defaultValue }) =>
        changeBreaks(
          defaultValue,
          now.getType(type.name).getFields()[name]?.defaultValue,
          `${type.name}.${name} default`,
        ),
      ),
    );
}

export function graphqlBreaks(oldText, nowText) {
  const [old, now] = [buildSchema(oldText), buildSchema(nowText)];
  const defaults = findDangerousChanges(old, now).filter(({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE');
  const changes = [...findBreakingChanges(old, now), ...defaults];
  return [...changes.map(({ description }) => description), ...inputDefaultBreaks(old, now)];
}
