// The parts of the public API's replies that the page reads.

/** A string where a number would not be exact. */
export type Coordinate = number | string;
export type Position = readonly [x: Coordinate, y: Coordinate];

export interface Dipole {
  id: string;
  start: Position;
  end: Position;
}

export interface Constraint {
  from: string;
  to: string;
  relations: string[];
}

export interface Network {
  calculus: string;
  nodes: string[];
  constraints: Constraint[];
  warnings?: { message: string }[];
}

export interface Qualified extends Network {
  dipoles: Dipole[];
  crs: 'planar' | 'lonlat';
}

export interface Closure extends Network {
  status: 'closed' | 'inconsistent' | 'unknown';
  stats: { pairs: number; decided: number };
}

export interface Consistency extends Network {
  status: 'consistent' | 'inconsistent' | 'unknown';
  dipoles?: Dipole[];
  provedBy?: 'closure' | 'search' | 'geometry';
  checked?: boolean;
}

export interface Explanation extends Network {
  status: Closure['status'];
  derived: Constraint | null;
  steps: { from: string; via: string; to: string; left: string[]; right: string[]; result: string[] }[];
}

export interface Listing {
  count: number;
  complete: boolean;
}

export interface Scenarios extends Listing {
  scenarios: Network[];
}

export interface Matches extends Listing {
  matches: { nodes: Record<string, string>; reversed?: string[] }[];
}

export interface Relation {
  name: string;
  converse: string;
  description: string;
}

export interface Calculus {
  id: string;
  name: string;
  relations: Relation[];
}
