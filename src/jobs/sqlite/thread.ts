// The thread that reads and writes jobs in SQLite, so that a large body or a locked file never blocks the main thread.
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { Problem, type ProblemData, problemData } from '../../base/problem.ts';
import { transferListOf } from '../../base/transferable.ts';
import { connect, storageProblem } from '../../store/database.ts';
import type { JobLimits } from '../records.ts';
import { SqliteJobRecords } from './records.ts';

export interface JobThreadSetup {
  location: string;
  limits: JobLimits;
  /** A random value that identifies this process as the owner of the jobs that it runs. */
  token: string;
}

export interface JobThreadCall {
  method: keyof SqliteJobRecords;
  args: unknown[];
  /** The blocks within `args` that were transferred instead of copied. */
  moved: Uint8Array[];
}

/** After a problem, the blocks that were moved here with the call are moved back, so that it can be repeated. */
export type JobThreadAnswer = { value: unknown } | { problem: ProblemData; moved: Uint8Array[] };

const { location, limits, token }: JobThreadSetup = workerData;
let records: SqliteJobRecords | undefined;

/** This is Piscina's way of returning an answer with its blocks transferred instead of copied. */
function withBlocks(answer: JobThreadAnswer, blocks: Uint8Array[]): unknown {
  return move({ [transferableSymbol]: transferListOf(blocks), [valueSymbol]: answer } as never);
}

export default function call({ method, args, moved }: JobThreadCall): unknown {
  try {
    records ??= new SqliteJobRecords(connect(location), limits, token);
    const value = Reflect.apply(records[method], records, args);
    return withBlocks({ value }, value?.body ?? []);
  } catch (thrown) {
    const error = storageProblem(thrown);
    // A thrown error would lose its class and its code on the way to the main thread, so a problem is returned as data.
    if (error instanceof Problem) return withBlocks({ problem: problemData(error), moved }, moved);
    throw error;
  }
}
