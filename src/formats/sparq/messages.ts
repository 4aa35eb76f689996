// The sentences that SparQ prints around its networks. The patterns are sticky, to be tried at a reader's cursor.

/**
 * Messages that say nothing about the network: the line above a closed one, and the prompts of the interactive modes.
 * SparQ prints its prompt in bold if TERM names a colour terminal, even into a file.
 */
export const REMARK =
  /(?:un)?modified\s+network\.?|solution\s+found\.|continue\s+search\?\s+\(yes \/ no\)|(?:\p{Cc}\[1m)?sparq>(?:\p{Cc}\[22m)?|tschuess!/iuy;

/** The verdicts that come with no network and refute none, so that there is nothing to read. */
export const OTHER_VERDICT = /(?:consistent|(?:is\s+)?satisfiable|can\s*not\s+decide)\b\.?/iy;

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

const COMMENT = /;.*/g;
const MESSAGES = [REMARK, OTHER_VERDICT, NOT_CONSISTENT, SCENARIO_COUNT];
/** The end of the text, the start of a network, or the pair that ran empty. */
const AFTER_MESSAGES = /^($|\(\s*([();]|$)|nil\s*(\n|$)|=>\s*\()/i;

/**
 * Whether the text begins with SparQ's messages. Their words could also begin a table's title or header, so they count
 * only if a network or nothing follows.
 */
export function startsWithMessage(text: string): boolean {
  const length = Math.max(...MESSAGES.map((pattern) => lengthAtStart(pattern, text)));
  if (length === 0) return false;
  const rest = text.slice(length).replace(COMMENT, '').trimStart();
  return AFTER_MESSAGES.test(rest) || startsWithMessage(rest);
}
