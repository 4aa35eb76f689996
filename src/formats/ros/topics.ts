// Applies the option `topic`, for bags and for JSON from rosbridge.
import { Problem, quote } from '../../base/problem.ts';
import { listNames } from '../draft/format-options.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { MESSAGE_TYPES, withoutLeadingSlash } from './messages.ts';

export function sameTopic(a: string, b: string): boolean {
  return withoutLeadingSlash(a) === withoutLeadingSlash(b);
}

/**
 * Picks one of the topics that have poses. `others` has the rest of the file's topics, each with the reason why it
 * cannot be read, as in "has no messages".
 */
export function chooseTopic(draft: SceneDraft, fitting: string[], others: ReadonlyMap<string, string>): string {
  const wanted = draft.formatOptions.take('topic');
  const isWanted = (topic: string): boolean => wanted !== undefined && sameTopic(topic, wanted);
  const match = fitting.find((topic) => topic === wanted) ?? fitting.find(isWanted);
  if (match !== undefined) return match;

  const typesRead = `The types that are read are ${MESSAGE_TYPES}.`;
  const sorted = fitting.toSorted();
  const unfit = [...others.keys()].find(isWanted);
  if (unfit !== undefined) {
    const cure = fitting.length > 0 ? `Choose with the option topic: ${listNames(sorted)}.` : typesRead;
    throw new Problem('invalid-input', `The topic ${quote(unfit)} ${others.get(unfit)}. ${cure}`);
  }
  if (fitting.length > 0) return draft.formatOptions.choose('topic', sorted);
  const found = others.size > 0 ? `has poses on none of its topics: ${listNames([...others.keys()])}` : 'has no topics';
  throw new Problem('invalid-input', `This recording of ROS messages ${found}. ${typesRead}`);
}
