// Many writers put a feature's id among its properties, and the feature is then named by its index. Where those ids are
// numbers too, "7" in a reply could be taken for the feature with the id 7. Other ids cannot be mistaken for an index,
// and are too common to warn of.
import { quote } from '../../base/problem.ts';
import type { JsonObject } from '../json/values.ts';
import type { SceneDraft } from '../scene-draft.ts';

const ID_PROPERTIES = ['id', 'ID', 'Id'];

export class UnusedIds {
  /** The smallest id that is written as digits in a string. An id that is a JSON number counts as 0. */
  private smallest = Number.POSITIVE_INFINITY;
  private key = '';

  /** Call this for each feature that has lines and is named by its index. */
  note(properties: JsonObject): void {
    for (const key of ID_PROPERTIES) {
      const id = properties[key];
      const digits = typeof id === 'string' && /^\d+$/.test(id) ? Number(id) : Number.POSITIVE_INFINITY;
      const value = Number.isInteger(id) ? 0 : digits;
      if (value < this.smallest) [this.smallest, this.key] = [value, key];
    }
  }

  finish(featureCount: number, { options, context }: SceneDraft): void {
    if (this.smallest > featureCount || options.idProperty !== undefined || options.names !== undefined) return;
    const found = `Features are named by their index from 0, and not by the number in their property ${quote(this.key)}`;
    context.warnings.add('unused-id', `${found}. Give idProperty=${this.key} to use that, or names=index.`);
  }
}
