import { holdsVerdict } from '../formats/registry.ts';
import type { Context, OutputFormat, Reply } from './operation.ts';

/**
 * All of a reply but its body.
 * A job stores this as JSON, and a later release must read that, so no member may be renamed.
 */
export interface ReplyHead {
  status: number;
  format: OutputFormat;
  headers: Record<string, string>;
}

/** Formats that have no place for the verdict or for warnings carry them in headers. */
export function headOf({ status = 200, format, headers }: Reply, { verdicts, warnings }: Context): ReplyHead {
  const head: ReplyHead = { status, format, headers: { ...headers } };
  if (holdsVerdict(format)) return head;
  const codes = new Set(warnings.list().map(({ code }) => code));
  if (verdicts.length === 1) head.headers['dipolar-status'] = verdicts[0].status;
  if (codes.size > 0) head.headers['dipolar-warnings'] = [...codes].join(', ');
  return head;
}
