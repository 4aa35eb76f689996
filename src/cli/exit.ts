// The command's exit codes, and its messages on standard error.
import { Problem } from '../base/problem.ts';
import type { Verdict } from '../operations/operation.ts';
import { escapeControlCharacters, escapeKeepingLayout } from './escape.ts';

/** The code for a fault, 70, is EX_SOFTWARE of sysexits.h. */
export const EXIT = { answer: 0, inconsistent: 1, none: 1, refused: 2, unknown: 3, fault: 70 } as const;

/**
 * With several networks, the first of these statuses that any of them has decides the exit code. The undecided ones come
 * first, so that 0 and 1 both mean that every network was decided.
 */
const PRECEDENCE = ['refused', 'unknown', 'inconsistent', 'none'] as const;

export function exitCodeOfVerdicts(verdicts: readonly Verdict[]): number {
  const deciding = PRECEDENCE.find((candidate) => verdicts.some(({ status }) => status === candidate));
  return EXIT[deciding ?? 'answer'];
}

export function exitCodeOfProblem({ code }: Problem, verdicts: readonly Verdict[] = []): number {
  if (code === 'not-acceptable') {
    // If the output format cannot express "inconsistent" or "unknown", the exit code still reports that verdict.
    const verdictCode = exitCodeOfVerdicts(verdicts);
    return verdictCode === EXIT.answer ? EXIT.refused : verdictCode;
  }
  if (code === 'internal') return EXIT.fault;
  return code === 'out-of-time' ? EXIT.unknown : EXIT.refused;
}

export function printDiagnostic(message: string): void {
  process.stderr.write(`dipolar: ${escapeControlCharacters(message)}\n`);
}

/** A Problem is reported by its message. Any other error is a fault of the program, and is reported with its stack. */
export function exitWithError(error: unknown): never {
  if (error instanceof Problem) {
    printDiagnostic(error.message);
    process.exit(exitCodeOfProblem(error));
  }
  const cause = error instanceof Error ? (error.stack ?? error.message) : String(error);
  process.stderr.write(`dipolar: internal fault: ${escapeKeepingLayout(cause)}\n`);
  process.exit(EXIT.fault);
}
