// Exit codes, and messages on standard error.
import { Problem } from '../base/problem.ts';
import type { Verdict } from '../operations/operation.ts';
import { harmless, harmlessLines } from './escape.ts';

/** 70 is EX_SOFTWARE of sysexits.h. */
export const EXIT = { answer: 0, inconsistent: 1, refused: 2, unknown: 3, fault: 70 } as const;

/** Of several networks, one without an answer wins, so that 0 and 1 both say that all were decided. */
const PRECEDENCE = ['refused', 'unknown', 'inconsistent'] as const;

export function verdictExit(verdicts: readonly Verdict[]): number {
  return EXIT[PRECEDENCE.find((wanted) => verdicts.some(({ status }) => status === wanted)) ?? 'answer'];
}

export function problemExit({ code }: Problem, verdicts: readonly Verdict[] = []): number {
  // A format that cannot hold "inconsistent" or "unknown" does not undo that verdict.
  if (code === 'not-acceptable') return verdictExit(verdicts) || EXIT.refused;
  if (code === 'internal') return EXIT.fault;
  return code === 'out-of-time' ? EXIT.unknown : EXIT.refused;
}

export function say(message: string): void {
  process.stderr.write(`dipolar: ${harmless(message)}\n`);
}

export function fail(error: unknown): never {
  if (error instanceof Problem) {
    say(error.message);
    process.exit(problemExit(error));
  }
  const cause = error instanceof Error ? (error.stack ?? error.message) : String(error);
  process.stderr.write(`dipolar: internal fault: ${harmlessLines(cause)}\n`);
  process.exit(EXIT.fault);
}
