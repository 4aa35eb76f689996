// The option `where`, which keeps the objects whose properties or tags pass all of its conditions.
import { Problem, quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import type { Dipole } from '../../geometry/scene.ts';
import { listNames } from './format-options.ts';

type Properties = Dipole['properties'];

interface Condition {
  key: string;
  /** Undefined where any value will do. */
  values?: ReadonlySet<string>;
  negated: boolean;
  /** Whether any object has had the key. If none has, it is probably misspelt. */
  keySeen: boolean;
}

/** A warning lists the keys of this many objects from the start of the file. */
const SAMPLED_OBJECTS = 100;

/**
 * A table's cells are text, and pandas writes the integers of a column with gaps as 2.0. Other spellings of one number
 * stay distinct, because the district 01 is not the district 1, nor the road 1.10 the road 1.1.
 */
function comparable(text: string): string {
  return /^(-?\d+)\.0+$/.exec(text)?.[1] ?? text;
}

function parseCondition(text: string): Condition {
  const equals = text.indexOf('=');
  const negated = text[equals - 1] === '!';
  const key = (equals < 0 ? text : text.slice(0, negated ? equals - 1 : equals)).trim();
  const values = equals < 0 ? undefined : text.slice(equals + 1).split(',');
  const trimmed = values?.map((value) => value.trim());
  if (key === '' || trimmed?.some((value) => value === '' || value[0] === '=')) {
    throw new Problem('invalid-input', `The option where must be key, key=a,b or key!=a,b, not ${quote(text)}.`);
  }
  return { key, values: trimmed && new Set(trimmed.map(comparable)), negated, keySeen: false };
}

/** A property's values as text. Null, NaN and an empty cell count as no value, and a list counts as each of its items. */
function valuesOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(valuesOf);
  if (value === undefined || value === null || value === '' || Number.isNaN(value)) return [];
  return [typeof value === 'object' ? JSON.stringify(value) : String(value)];
}

function holds(condition: Condition, properties: Properties): boolean {
  const { key, values, negated } = condition;
  if (!properties || !Object.hasOwn(properties, key)) return negated;
  condition.keySeen = true;
  return valuesOf(properties[key]).some((value) => values?.has(comparable(value)) ?? true) !== negated;
}

export class PropertyFilter {
  private readonly conditions: Condition[];
  private readonly sampledKeys = new Set<string>();
  private tested = 0;
  private passed = 0;

  constructor(where: readonly string[] = []) {
    this.conditions = where.map(parseCondition);
  }

  /** The keys that the conditions test. */
  get keys(): string[] {
    return this.conditions.map(({ key }) => key);
  }

  accepts(properties: Properties): boolean {
    if (this.conditions.length === 0) return true;
    if (this.tested++ < SAMPLED_OBJECTS) for (const key of Object.keys(properties ?? {})) this.sampledKeys.add(key);
    // Every condition is tested, so that each notes whether its key occurs.
    const failures = this.conditions.filter((condition) => !holds(condition, properties));
    if (failures.length === 0) this.passed++;
    return failures.length === 0;
  }

  /** Call this after the last object. It warns of a key that no object has, or else of an empty result. */
  finish(warnings: Warnings): void {
    if (this.tested === 0) return;
    const unknown = [...new Set(this.conditions.filter(({ keySeen }) => !keySeen).map(({ key }) => key))];
    if (unknown.length > 0) {
      const known = this.sampledKeys.size > 0 ? ` The first ones have ${listNames([...this.sampledKeys])}.` : '';
      warnings.add('where-unmatched', `No object has ${listNames(unknown)}, which the option where names.${known}`);
    } else if (this.passed === 0) {
      warnings.add('where-unmatched', 'No object passes the option where, so the geometry is empty.');
    }
  }
}
