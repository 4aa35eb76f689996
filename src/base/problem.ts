export type ProblemCode =
  | 'invalid-input'
  | 'unknown-relation'
  | 'unknown-calculus'
  | 'unauthorized'
  | 'forbidden'
  | 'not-found'
  | 'method-not-allowed'
  | 'not-acceptable'
  | 'unsupported-format'
  | 'request-timeout'
  | 'contradiction'
  | 'id-in-use'
  | 'no-result'
  | 'stale-version'
  | 'too-large'
  | 'no-projection'
  | 'rate-limited'
  | 'internal'
  | 'busy'
  | 'out-of-time'
  | 'storage-unavailable';

/** Where in the input something stands: a JSON pointer, or a line counted from 1. */
export type Place = { pointer: string } | { line: number };

export type PlacedError = Place & { message: string };

/** A problem as plain data, which can cross threads and be stored. */
export interface ProblemData {
  code: ProblemCode;
  detail: string;
  errors?: PlacedError[];
  members?: Record<string, unknown>;
}

/** A refusal that is meant for the user: a stable code, and a message that names the cause and the cure. */
export class Problem extends Error {
  override readonly name = 'Problem';

  constructor(
    readonly code: ProblemCode,
    detail: string,
    readonly errors?: PlacedError[],
    readonly members?: Record<string, unknown>,
  ) {
    super(detail);
  }
}

export function isOutOfTime(error: unknown): boolean {
  return error instanceof Problem && error.code === 'out-of-time';
}

export function problemData({ code, message, errors, members }: Problem): ProblemData {
  return { code, detail: message, errors, members };
}

export function problemFrom({ code, detail, errors, members }: ProblemData): Problem {
  return new Problem(code, detail, errors, members);
}

export function describePlace(place: Place): string {
  return 'line' in place ? `line ${place.line}` : place.pointer || 'the top level';
}

export function problemAt(place: Place, message: string, code: ProblemCode = 'invalid-input'): Problem {
  return new Problem(code, `At ${describePlace(place)}: ${message}`, [{ ...place, message }]);
}

/** Gives a place to a problem that was raised without one. Any other error is returned as it is. */
export function withPlace(error: unknown, place: Place): unknown {
  return error instanceof Problem && !error.errors ? problemAt(place, error.message, error.code) : error;
}

/** A user's text inside a message: quoted, and cut so that a huge value cannot swell the reply. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** What a user learns of a fault of ours. The cause stays in the log. */
export function internalProblem(requestId: string): Problem {
  return new Problem(
    'internal',
    `Something failed inside the service. Its log has the cause, under the request id ${requestId}.`,
  );
}
