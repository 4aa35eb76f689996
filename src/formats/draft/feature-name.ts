// Names a feature that has properties, in the same way for every format of maps.
import { describePlace, problemAt, quote } from '../../base/problem.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';

/**
 * Returns the entry with the value of the option `idProperty` as its name. Without that option, or if the feature has
 * no such value, it keeps the name that the format gave it.
 */
export function namedByProperty(entry: Entry, draft: SceneDraft): Entry {
  const { idProperty } = draft.options;
  if (idProperty === undefined) return entry;
  const { name, place, properties } = entry;
  const hasProperty = !!properties && Object.hasOwn(properties, idProperty);
  const value = (hasProperty ? properties[idProperty] : undefined) ?? '';
  // With idProperty=id, the feature's own id does as well as a property of that name.
  const ownIdWillDo = idProperty === 'id' && name !== undefined;
  if (hasProperty || ownIdWillDo) draft.idPropertyFound = true;
  if (typeof value === 'object') throw problemAt(place, `${quote(idProperty)} is no text or number, so it is no name.`);
  if (value !== '') return { ...entry, name: String(value) };
  if (!ownIdWillDo && draft.accepts(properties)) {
    const lack = `The feature at ${describePlace(place)} has no ${quote(idProperty)}`;
    draft.context.warnings.add('missing-id', `${lack}, so its ${name ? 'id' : 'index'} names it.`);
  }
  return entry;
}
