import { Problem, quote } from '../base/problem.ts';

/** A longer name could be stored, but it might not fit in the path of the request that asks for it. */
const MAX_NAME_LENGTH = 500;

/** Half of a surrogate pair has no UTF-8 form, so SQLite would give back another name than it was given. */
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Refuses a name or an id that later requests could not refer to. `what` is such as "a map's name". */
export function checkStorable(what: string, name: string): void {
  if (name !== '' && name.length <= MAX_NAME_LENGTH && !LONE_SURROGATE.test(name)) return;
  const cure = `Use 1 to ${MAX_NAME_LENGTH} characters of valid Unicode.`;
  throw new Problem('invalid-input', `${quote(name)} cannot be stored as ${what}. ${cure}`);
}
