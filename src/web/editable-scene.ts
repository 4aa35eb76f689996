// Dipoles that can be edited, and who wants to hear of it.
import type { Coordinate, Dipole, Position, Qualified } from './replies.ts';

export type Point = readonly [x: number, y: number];

export interface Content {
  dipoles: readonly Dipole[];
  crs: Qualified['crs'];
  /** The file that they came from, while they are unchanged. */
  file?: File;
}

/** `replaced`: all is new. `edited`: a dipole changed. `shown`: only the selection or the look did. */
export type Change = 'replaced' | 'edited' | 'shown';

function toNumber(value: Coordinate): number {
  if (typeof value === 'number') return value;
  const [numerator, denominator = 1] = value.split('/').map(Number);
  return numerator / denominator;
}

/** For the screen only. What is sent keeps every digit of the ends that were not moved. */
export function toPoint([x, y]: Position): Point {
  return [toNumber(x), toNumber(y)];
}

export class Sheet {
  selected?: Dipole;
  /** The dipoles stand for oriented points, so their length is not shown. */
  asPoints = false;
  private readonly listeners: ((change: Change) => void)[] = [];

  constructor(public content: Content) {}

  get dipoles(): readonly Dipole[] {
    return this.content.dipoles;
  }

  listen(listener: (change: Change) => void): void {
    this.listeners.push(listener);
  }

  announce(change: Change): void {
    for (const listener of this.listeners) listener(change);
  }

  replace(content: Content): void {
    this.content = content;
    this.selected = undefined;
    this.announce('replaced');
  }

  select(dipole: Dipole | undefined): void {
    if (dipole === this.selected) return;
    this.selected = dipole;
    this.announce('shown');
  }

  /** A to Z, then A1 and so on. */
  freeName(): string {
    const taken = new Set(this.dipoles.map(({ id }) => id));
    for (let index = 0; ; index++) {
      const name = String.fromCharCode(65 + (index % 26)) + (Math.floor(index / 26) || '');
      if (!taken.has(name)) return name;
    }
  }

  /** Adds a dipole, or changes the one of its name. One of no length is no dipole, so nothing happens. */
  put(dipole: Dipole): void {
    if (String(dipole.start) === String(dipole.end)) return;
    const index = this.dipoles.findIndex(({ id }) => id === dipole.id);
    if (JSON.stringify(this.dipoles[index]) === JSON.stringify(dipole)) return;
    this.edit(index < 0 ? [...this.dipoles, dipole] : this.dipoles.with(index, dipole), dipole);
  }

  removeSelected(): void {
    if (this.selected) this.edit(this.dipoles.toSpliced(this.dipoles.indexOf(this.selected), 1), undefined);
  }

  /** These dipoles, or all, as a request's body. */
  body(dipoles: readonly Dipole[] = this.dipoles): string {
    return JSON.stringify({ crs: this.content.crs, dipoles });
  }

  private edit(dipoles: readonly Dipole[], selected: Dipole | undefined): void {
    this.content = { dipoles, crs: this.content.crs };
    this.selected = selected;
    this.announce('edited');
  }
}
