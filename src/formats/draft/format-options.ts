// Some options apply to a few formats only. A reader asks for them here, so that one which no reader has asked for can
// be refused. Ignoring it would let the user believe that it had been applied.
import { nearestNames } from '../../base/nearest.ts';
import { formatCount, Problem, quote } from '../../base/problem.ts';
import type { SceneOptions } from './options.ts';

const MAX_LISTED_NAMES = 30;

const APPLIES_TO = {
  layer: 'a file with layers, such as a GeoPackage or a zip of Shapefiles',
  topic: 'a file with topics, such as a ROS bag',
  columns: 'a table, such as CSV',
};

type FormatOption = keyof typeof APPLIES_TO;

/** Users' names in a message, cut to a bounded number. */
export function listNames(names: readonly string[]): string {
  const listed = names.slice(0, MAX_LISTED_NAMES).map(quote).join(', ');
  const rest = names.length - MAX_LISTED_NAMES;
  return rest > 0 ? `${listed} and ${formatCount(rest)} more` : listed;
}

export class FormatOptions {
  private readonly taken = new Set<FormatOption>();

  constructor(private readonly options: SceneOptions) {}

  /** The option's value, if it was given. By asking, the reader says that it applies the option. */
  take(option: FormatOption): string | undefined {
    this.taken.add(option);
    return this.options[option];
  }

  /** Picks one of the layers or topics that hold geometry: the one that the option names, or else the only one. */
  choose(option: 'layer' | 'topic', fitting: readonly string[]): string {
    const chosen = this.take(option);
    if (chosen === undefined ? fitting.length === 1 : fitting.includes(chosen)) return chosen ?? fitting[0];
    if (fitting.length === 0) throw new Problem('invalid-input', `The file has no ${option} with lines or poses.`);
    const found =
      chosen === undefined
        ? `The file has ${formatCount(fitting.length)} ${option}s with lines or poses`
        : `The file has no ${option} ${quote(chosen)} with lines or poses`;
    const names = chosen === undefined ? fitting : nearestNames(chosen, [...fitting], Number.POSITIVE_INFINITY);
    throw new Problem('invalid-input', `${found}. Choose with the option ${option}: ${listNames(names)}.`);
  }

  refuseUnused(): void {
    for (const [option, appliesTo] of Object.entries(APPLIES_TO) as [FormatOption, string][]) {
      if (this.options[option] === undefined || this.taken.has(option)) continue;
      throw new Problem('invalid-input', `The option ${option} is for ${appliesTo}, which this is not. Leave it out.`);
    }
  }
}
