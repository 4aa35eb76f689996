// One thing at a time: what the page is doing, the curl lines for it, and the way to stop it.
import { curlLine, type Request, send } from './api.ts';
import { button, byId, element } from './dom.ts';

const [status, cancel, requests] = ['status', 'cancel', 'requests'].map((id) => byId(id));
const SHOWN_CHARACTERS = 2000;

let running: AbortController | undefined;

function requestRow(request: Request): HTMLElement {
  const line = curlLine(request);
  const code = element('code', {}, line.length > SHOWN_CHARACTERS ? `${line.slice(0, SHOWN_CHARACTERS)}…` : line);
  const copy = button('Copy', async () => {
    try {
      await navigator.clipboard.writeText(line);
      copy.textContent = 'Copied';
    } catch {
      // Pages on plain HTTP have no clipboard, except on localhost.
      code.textContent = line;
      getSelection()?.selectAllChildren(code);
      copy.textContent = 'Selected';
    }
  });
  return element('li', {}, copy, code);
}

export class Task {
  private readonly rows: HTMLElement[] = [];

  constructor(readonly signal: AbortSignal) {}

  /** Shows a request's curl line, unless a later task has the floor. */
  show(request: Request): Request {
    this.rows.push(requestRow(request));
    if (running?.signal === this.signal) requests.replaceChildren(...this.rows);
    return request;
  }

  /** For what the page needs only to present an answer: it gets no curl line. */
  async aside(request: Request): Promise<string> {
    const response = await send(request, this.signal);
    if (response.headers.get('content-type')?.includes('ndjson')) {
      throw new Error('This text holds several networks. The playground takes one at a time.');
    }
    const text = await response.text();
    this.signal.throwIfAborted();
    return text;
  }

  async json<Reply>(request: Request): Promise<Reply> {
    return JSON.parse(await this.aside(this.show(request)));
  }
}

/** Stands in for an answer until it comes or the task ends. */
export function pending(text: string): HTMLElement {
  return element('p', { className: 'pending' }, text);
}

function settle(text: string, state: '' | 'busy' | 'failed'): void {
  for (const left of document.querySelectorAll('.pending')) {
    left.replaceWith(element('p', { className: 'hint' }, state === 'failed' ? 'No answer.' : 'Stopped.'));
  }
  status.textContent = text;
  status.className = state;
  cancel.hidden = state !== 'busy';
}

/** The service stops working on a request when its connection closes. */
export function cancelTask(): void {
  if (!running) return;
  running.abort();
  running = undefined;
  settle('Cancelled.', '');
}

/** Runs `work` in place of whatever is running, and tells whether it got to its end. */
export async function perform(doing: string, work: (task: Task) => Promise<void>): Promise<boolean> {
  running?.abort();
  const mine = new AbortController();
  running = mine;
  settle(`${doing}…`, 'busy');
  let failure: Error | undefined;
  try {
    await work(new Task(mine.signal));
  } catch (error) {
    failure = error as Error;
  }
  if (running !== mine) return false;
  running = undefined;
  settle(failure?.message ?? 'Done.', failure ? 'failed' : '');
  return !failure;
}
