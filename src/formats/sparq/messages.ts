// The sentences that SparQ prints around its networks. The patterns are sticky, to be tried at a reader's cursor.

/**
 * Messages that say nothing about the network: the line above a closed one, and the prompts of the interactive modes.
 * SparQ prints its prompt in bold if TERM names a colour terminal, even into a file.
 */
export const REMARK =
  /(?:un)?modified\s+network\.?|solution\s+found\.|continue\s+search\?\s+\(yes \/ no\)|(?:\p{Cc}\[1m)?sparq>(?:\p{Cc}\[22m)?|tschuess!/iuy;

export const CONSISTENT = /(?:consistent|(?:is\s+)?satisfiable)\b\.?/iy;

export const NOT_CONSISTENT = /not\s+(?:consistent|satisfiable)\b\.?/iy;

/** After "Not consistent.", SparQ prints the pair that closure left with no relation: => (a () b). */
export const EMPTY_PAIR_MARK = /=>/y;

export const SCENARIO_COUNT = /(\d+)\s+scenarios?\s+found,\s+no\s+further\s+scenarios\s+exist\.?/iy;

/** The last line of what `match` prints. */
export const MATCHING_COUNT = /^\d+ maximal matchings?\.\s*$/im;

function lengthAtStart(pattern: RegExp, text: string): number {
  pattern.lastIndex = 0;
  return pattern.exec(text)?.[0].length ?? 0;
}

/**
 * Whether the text begins with one of SparQ's messages. A verdict could also be a table's title or first column, so it
 * counts only if a list, another message or nothing follows.
 */
export function startsWithMessage(text: string): boolean {
  if (lengthAtStart(REMARK, text) > 0) return true;
  const verdict = lengthAtStart(CONSISTENT, text) || lengthAtStart(NOT_CONSISTENT, text);
  if (verdict === 0) return false;
  const rest = text.slice(verdict).trimStart();
  return /^($|\(|=>)/.test(rest) || startsWithMessage(rest);
}
