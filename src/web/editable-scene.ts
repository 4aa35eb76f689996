// The model behind a board: a set of dipoles, the selection among them, and listeners that hear of each change.
import type { MapFile } from './map-file.ts';
import type { Coordinate, Dipole, Position, Qualified } from './replies.ts';

/** A position in the plane as two doubles. */
export type Point = readonly [x: number, y: number];

/** Each edit makes a new value, so comparing two by identity tells whether the scene has changed. */
export interface SceneContent {
  dipoles: readonly Dipole[];
  crs: Qualified['crs'];
  srs?: string;
  /** The file that the dipoles were read from. It is dropped at the first edit. */
  file?: MapFile;
}

/**
 * - `replaced`: the scene has wholly new content.
 * - `edited`: one dipole was added, moved or removed.
 * - `restyled`: the dipoles are the same, but the selection or the way they are drawn has changed.
 */
export type SceneChange = 'replaced' | 'edited' | 'restyled';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** The API writes a coordinate that no double holds exactly as a string: a decimal, or a fraction such as "1/3". */
function toNumber(value: Coordinate): number {
  if (typeof value === 'number') return value;
  const [numerator, denominator = 1] = value.split('/').map(Number);
  return numerator / denominator;
}

/** Rounds a position for the screen. Requests keep every digit of the end points that the user has not moved. */
export function toPoint([x, y]: Position): Point {
  return [toNumber(x), toNumber(y)];
}

export class EditableScene {
  selected?: Dipole;
  /** Whether the dipoles stand for oriented points, which are drawn as short arrows of one length. */
  asOrientedPoints = false;
  private readonly listeners: ((change: SceneChange) => void)[] = [];

  constructor(public content: SceneContent) {}

  get dipoles(): readonly Dipole[] {
    return this.content.dipoles;
  }

  onChange(listener: (change: SceneChange) => void): void {
    this.listeners.push(listener);
  }

  notify(change: SceneChange): void {
    for (const listener of this.listeners) listener(change);
  }

  replace(content: SceneContent): void {
    this.content = content;
    this.selected = undefined;
    this.notify('replaced');
  }

  select(dipole: Dipole | undefined): void {
    if (dipole === this.selected) return;
    this.selected = dipole;
    this.notify('restyled');
  }

  /** The first id in the series A to Z, A1 to Z1, A2 and so on that no dipole has. */
  unusedId(): string {
    const taken = new Set(this.dipoles.map(({ id }) => id));
    for (let round = 0; ; round++) {
      const ids = [...ALPHABET].map((letter) => (round === 0 ? letter : `${letter}${round}`));
      const unused = ids.find((id) => !taken.has(id));
      if (unused) return unused;
    }
  }

  /** Adds a dipole, or replaces the one with its id, and selects it. A dipole needs a length, so one without is ignored. */
  put(dipole: Dipole): void {
    const hasNoLength = String(dipole.start) === String(dipole.end);
    const index = this.dipoles.findIndex(({ id }) => id === dipole.id);
    const isUnchanged = JSON.stringify(this.dipoles[index]) === JSON.stringify(dipole);
    if (hasNoLength || isUnchanged) return;
    this.edit(index < 0 ? [...this.dipoles, dipole] : this.dipoles.with(index, dipole), dipole);
  }

  removeSelected(): void {
    if (!this.selected) return;
    const others = this.dipoles.filter((dipole) => dipole !== this.selected);
    this.edit(others, undefined);
  }

  /** The JSON geometry of the given dipoles, or by default of all. */
  toRequestBody(dipoles: readonly Dipole[] = this.dipoles): string {
    return JSON.stringify({ crs: this.content.crs, srs: this.content.srs, dipoles });
  }

  private edit(dipoles: readonly Dipole[], selected: Dipole | undefined): void {
    this.content = { dipoles, crs: this.content.crs, srs: this.content.srs };
    this.selected = selected;
    this.notify('edited');
  }
}
