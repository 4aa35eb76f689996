import { formatCount } from './problem.ts';

export interface Warning {
  code: string;
  message: string;
}

const LISTED_PER_CODE = 20;

/** Collects warnings. Past twenty of one code, the rest are counted. */
export class Warnings {
  private readonly listed: Warning[] = [];
  private readonly counts = new Map<string, number>();

  add(code: string, message: string): void {
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count <= LISTED_PER_CODE) this.listed.push({ code, message });
  }

  /** Takes over the `list()` of another collection as it is. `add` would count its totals as warnings. */
  addListed(warnings: readonly Warning[]): void {
    this.listed.push(...warnings);
  }

  list(): Warning[] {
    const rest = [...this.counts]
      .filter(([, count]) => count > LISTED_PER_CODE)
      .map(([code, count]) => ({ code, message: `${formatCount(count - LISTED_PER_CODE)} more of this kind.` }));
    return [...this.listed, ...rest];
  }
}
