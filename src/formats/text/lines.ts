// Lines of text, which may end in LF, CRLF or a lone CR.
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

export interface Line {
  /** The line without the blanks around it. */
  text: string;
  untrimmed: string;
  /** Its number, counted from 1. */
  line: number;
  /** Where the untrimmed line begins in the text. */
  offset: number;
}

/** Whether a trimmed line begins as a comment does in files of numbers: with #, or with MATLAB's %. */
export function isCommentLine(line: string): boolean {
  return line[0] === '#' || line[0] === '%';
}

/** Yields the lines that are not blank. */
export function* linesOf(text: string): Generator<Line> {
  const next = (lineEnd: string, from: number): number => {
    const found = text.indexOf(lineEnd, from);
    return found < 0 ? text.length : found;
  };
  // The next LF and the next CR are remembered, so a text that lacks one of them is not searched again for each line.
  let feed = -1;
  let carriageReturn = -1;
  for (let offset = 0, line = 1; offset < text.length; line++) {
    if (feed < offset) feed = next('\n', offset);
    if (carriageReturn < offset) carriageReturn = next('\r', offset);
    const end = Math.min(feed, carriageReturn);
    const untrimmed = text.slice(offset, end);
    const trimmed = untrimmed.trim();
    if (trimmed) yield { text: trimmed, untrimmed, line, offset };
    const endsInBoth = feed === carriageReturn + 1;
    offset = (endsInBoth ? feed : end) + 1;
  }
}

/** The first `count` lines that are not blank and that `keep` accepts. */
export function firstLines(text: string, count: number, keep: (line: string) => boolean = () => true): Line[] {
  const found: Line[] = [];
  for (const line of linesOf(text)) {
    if (keep(line.text) && found.push(line) === count) break;
  }
  return found;
}

/** Returns a function from an offset to its line number. Calls with rising offsets take one pass in all. */
export function lineCounter(text: string): (offset: number) => number {
  let at = 0;
  let line = 1;
  return (offset) => {
    if (offset < at) [at, line] = [0, 1];
    for (; at < offset; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) line++;
    }
    return line;
  };
}

export function lineOf(text: string, offset: number): number {
  return lineCounter(text)(offset);
}
