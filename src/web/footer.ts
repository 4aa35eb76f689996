// The page's footer: the status of the current task, its Cancel button, and a curl command for each of its requests.
import type { ApiRequest } from './api.ts';
import { curlCommand } from './curl.ts';
import { button, byId, element } from './dom.ts';

export type Status = 'idle' | 'busy' | 'failed';

/** A longer command is shown cut off, but is copied whole. */
const MAX_SHOWN_CHARACTERS = 2000;

export function showStatus(text: string, status: Status): void {
  Object.assign(byId('status'), { textContent: text, className: status });
  byId('cancel').hidden = status !== 'busy';
}

export function curlRow(request: ApiRequest): HTMLElement {
  const command = curlCommand(request);
  const shown = command.length > MAX_SHOWN_CHARACTERS ? `${command.slice(0, MAX_SHOWN_CHARACTERS)}…` : command;
  const code = element('code', {}, shown);
  const copy = button('Copy', async () => {
    try {
      await navigator.clipboard.writeText(command);
      copy.textContent = 'Copied';
    } catch {
      // A page on plain HTTP has no clipboard, except on localhost. The user can still copy a selection.
      code.textContent = command;
      getSelection()?.selectAllChildren(code);
      copy.textContent = 'Selected';
    }
  });
  return element('li', {}, copy, code);
}

export function showCurlRows(rows: readonly HTMLElement[]): void {
  byId('requests').replaceChildren(...rows);
}
