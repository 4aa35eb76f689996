// The playground's entry: its four views, and what passes between them.

import { watchKey } from './api-key.ts';
import { fillCalculusMenus } from './calculi.ts';
import { setUpCalculusView, showCalculus } from './calculi-view.ts';
import { byId } from './dom.ts';
import { loadFile, refreshRelations, setMap, setUpDrawView } from './draw-view.ts';
import { findMatches, setUpMatchView } from './match-view.ts';
import { setNetwork, setUpNetworkView, solveNetwork } from './reason-view.ts';
import type { Consistency } from './replies.ts';
import { cancelTask, perform } from './task.ts';

/** Each view with what fills it. */
const VIEWS = { reason: solveNetwork, draw: refreshRelations, match: findMatches, calculi: showCalculus };
type View = keyof typeof VIEWS;

const filled = new Set<View>();
let connected = false;

function currentView(): View {
  const name = location.hash.slice(1).replace(/^\//, '');
  return Object.hasOwn(VIEWS, name) ? (name as View) : 'reason';
}

async function showView(): Promise<void> {
  const view = currentView();
  for (const name of Object.keys(VIEWS)) {
    byId(name).hidden = name !== view;
    byId(`to-${name}`).ariaCurrent = name === view ? 'page' : null;
  }
  connected ||= await perform('Connecting', fillCalculusMenus);
  // The map may have changed behind the back of the drawing view.
  if (connected && (view === 'draw' || !filled.has(view)) && (await VIEWS[view]())) filled.add(view);
}

async function editDrawing({ dipoles = [], calculus }: Consistency): Promise<void> {
  if (await perform('Opening', (task) => setMap({ dipoles, crs: 'planar' }, calculus, task))) location.hash = '/draw';
}

async function openGeometry(file: File): Promise<void> {
  if (!(await loadFile(file))) return;
  if (currentView() !== 'match') location.hash = '/draw';
}

function acceptFiles(): void {
  for (const input of document.querySelectorAll<HTMLInputElement>('input[type=file]')) {
    input.onchange = (): void => {
      if (input.files?.[0]) openGeometry(input.files[0]);
      input.value = '';
    };
  }
  document.ondragover = (event): void => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  };
  document.ondrop = async (event): Promise<void> => {
    const files = event.dataTransfer?.files;
    if (!files?.length) return;
    event.preventDefault();
    if (files.length > 1) await perform('Reading', () => Promise.reject(new Error('Drop one file at a time.')));
    else if (event.target !== byId('network')) await openGeometry(files[0]);
    else {
      setNetwork({ text: await files[0].text() });
      await solveNetwork();
    }
  };
}

setUpNetworkView(editDrawing);
setUpDrawView();
setUpMatchView();
setUpCalculusView();
acceptFiles();
watchKey(() => {
  filled.clear();
  showView();
});
byId('cancel').onclick = cancelTask;
document.addEventListener('keydown', ({ key }) => key === 'Escape' && cancelTask());
addEventListener('hashchange', showView);
showView();
