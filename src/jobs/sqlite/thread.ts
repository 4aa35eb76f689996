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
}

export type JobThreadAnswer = { value: unknown } | { problem: ProblemData };

const { location, limits, token }: JobThreadSetup = workerData;
let records: SqliteJobRecords | undefined;

export default function call({ method, args }: JobThreadCall): unknown {
  try {
    records ??= new SqliteJobRecords(connect(location), limits, token);
    const value = Reflect.apply(records[method], records, args);
    // This is Piscina's way of returning `{ value }` with the blocks of its body transferred instead of copied.
    const transferList = transferListOf(value?.body ?? []);
    return move({ [transferableSymbol]: transferList, [valueSymbol]: { value } } as never);
  } catch (thrown) {
    const error = storageProblem(thrown);
    // A thrown error would lose its class and its code on the way to the main thread, so a problem is returned as data.
    if (error instanceof Problem) return { problem: problemData(error) };
    throw error;
  }
}
