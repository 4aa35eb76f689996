// A task is the series of requests that answers one action of the user. Only one task runs at a time: starting another
// aborts it, so a late reply never overwrites a newer one.
import { type ApiRequest, send } from './api.ts';
import { element } from './dom.ts';
import { curlRow, type Status, showCurlRows, showStatus } from './footer.ts';

let current: AbortController | undefined;

export class Task {
  private readonly curlRows: HTMLElement[] = [];

  /** The signal fires when the task is cancelled or another replaces it. */
  constructor(readonly signal: AbortSignal) {}

  /** Adds a request's curl command to the footer, unless this task is no longer the current one. */
  logRequest(request: ApiRequest): void {
    this.curlRows.push(curlRow(request));
    if (current?.signal === this.signal) showCurlRows(this.curlRows);
  }

  /** Sends a request without logging it. This is for what the page needs only to present an answer. */
  async fetchUnlogged(request: ApiRequest): Promise<string> {
    const response = await send(request, this.signal);
    if (response.headers.get('content-type')?.includes('ndjson')) {
      throw new Error('This text holds several networks. The playground takes one at a time.');
    }
    const text = await response.text();
    this.signal.throwIfAborted();
    return text;
  }

  async fetchJson<Reply>(request: ApiRequest): Promise<Reply> {
    this.logRequest(request);
    return JSON.parse(await this.fetchUnlogged(request));
  }
}

/** Stands in for an answer that is being fetched. If the task ends without that answer, the text says so instead. */
export function placeholder(text: string): HTMLElement {
  return element('p', { className: 'pending' }, text);
}

/** Whenever the status changes, the task that made any remaining placeholder has ended. */
function changeStatus(text: string, status: Status): void {
  for (const unanswered of document.querySelectorAll('.pending')) {
    unanswered.replaceWith(element('p', { className: 'hint' }, status === 'failed' ? 'No answer.' : 'Stopped.'));
  }
  showStatus(text, status);
}

/** Aborting closes the request's connection, which makes the service stop working on it. */
export function cancelTask(): void {
  if (!current) return;
  current.abort();
  current = undefined;
  changeStatus('Cancelled.', 'idle');
}

/**
 * Runs `work` in place of the current task, and shows any error in the footer. Resolves to true if the work succeeded,
 * and to false if it failed, was cancelled or was replaced.
 */
export async function runTask(label: string, work: (task: Task) => Promise<void>): Promise<boolean> {
  current?.abort();
  const controller = new AbortController();
  current = controller;
  changeStatus(`${label}…`, 'busy');
  let failure: Error | undefined;
  try {
    await work(new Task(controller.signal));
  } catch (error) {
    failure = error as Error;
  }
  if (current !== controller) return false;
  current = undefined;
  changeStatus(failure?.message ?? 'Done.', failure ? 'failed' : 'idle');
  return !failure;
}
