export interface Line {
  /** Without the blanks around it. */
  text: string;
  whole: string;
  /** Counted from 1. */
  line: number;
  offset: number;
}

/** The lines that hold something, under any system's line ends. */
export function* linesOf(text: string): Generator<Line> {
  const next = (lineEnd: string, from: number): number => {
    const found = text.indexOf(lineEnd, from);
    return found < 0 ? text.length : found;
  };
  let feed = -1;
  let carriageReturn = -1;
  for (let offset = 0, line = 1; offset < text.length; line++) {
    if (feed < offset) feed = next('\n', offset);
    if (carriageReturn < offset) carriageReturn = next('\r', offset);
    const end = Math.min(feed, carriageReturn);
    const whole = text.slice(offset, end);
    const trimmed = whole.trim();
    if (trimmed) yield { text: trimmed, whole, line, offset };
    offset = (feed === carriageReturn + 1 ? feed : end) + 1;
  }
}

export function firstLines(text: string, count: number, keep: (line: string) => boolean = () => true): Line[] {
  const found: Line[] = [];
  for (const line of linesOf(text)) {
    if (keep(line.text) && found.push(line) === count) break;
  }
  return found;
}

/** From offsets to lines. Offsets that rise cost one pass over the text in all. */
export function lineCounter(text: string): (offset: number) => number {
  let at = 0;
  let line = 1;
  return (offset) => {
    if (offset < at) [at, line] = [0, 1];
    for (; at < offset; at++) {
      const code = text.charCodeAt(at);
      if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) line++;
    }
    return line;
  };
}

export function lineOf(text: string, offset: number): number {
  return lineCounter(text)(offset);
}
