// The playground's entry point. It switches between the four views by the URL's fragment, and hands files and drawings
// to the view that takes them. Each view is a <section> of playground.html and a *-view.ts module.
import { setUpApiKeyField } from './api-key.ts';
import { fillCalculusMenus } from './calculi.ts';
import { setUpCalculiView, showCalculus } from './calculi-view.ts';
import { byId } from './dom.ts';
import { loadMapFile, refreshRelations, setMap, setUpDrawView } from './draw-view.ts';
import { findMatches, setUpMatchView } from './match-view.ts';
import { setNetworkText, setUpReasonView, solveNetwork } from './reason-view.ts';
import type { Consistency } from './replies.ts';
import { cancelTask, runTask } from './task.ts';

/** For each view, the function that fetches its content and resolves to whether it succeeded. */
const VIEW_LOADERS = { reason: solveNetwork, draw: refreshRelations, match: findMatches, calculi: showCalculus };
type View = keyof typeof VIEW_LOADERS;

const loadedViews = new Set<View>();
let menusFilled = false;

function currentView(): View {
  const name = location.hash.replace(/^#\/?/, '');
  return Object.hasOwn(VIEW_LOADERS, name) ? (name as View) : 'reason';
}

function navigateTo(view: View): void {
  location.hash = `/${view}`;
}

async function showCurrentView(): Promise<void> {
  const view = currentView();
  for (const name of Object.keys(VIEW_LOADERS)) {
    byId(name).hidden = name !== view;
    byId(`to-${name}`).ariaCurrent = name === view ? 'page' : null;
  }
  menusFilled ||= await runTask('Connecting', fillCalculusMenus);
  // The Draw view is loaded every time, because the map may have been replaced while it was hidden.
  const needsLoading = view === 'draw' || !loadedViews.has(view);
  if (!menusFilled || !needsLoading) return;
  if (await VIEW_LOADERS[view]()) loadedViews.add(view);
}

async function editDrawing({ dipoles = [], calculus }: Consistency): Promise<void> {
  const opened = await runTask('Opening', (task) => setMap({ dipoles, crs: 'planar' }, calculus, task));
  if (opened) navigateTo('draw');
}

async function openMapFile(file: File): Promise<void> {
  const loaded = await loadMapFile(file);
  // The Match view shows the map too, so the user can stay there.
  if (loaded && currentView() !== 'match') navigateTo('draw');
}

/** A file that is dropped on the network editor is a network. Anywhere else on the page, it is a map. */
async function openDroppedFiles(files: FileList, target: EventTarget | null): Promise<void> {
  if (files.length > 1) {
    await runTask('Reading', () => Promise.reject(new Error('Drop one file at a time.')));
  } else if (target === byId('network')) {
    setNetworkText(await files[0].text());
    await solveNetwork();
  } else {
    await openMapFile(files[0]);
  }
}

function setUpFileInput(): void {
  for (const input of document.querySelectorAll<HTMLInputElement>('input[type=file]')) {
    input.onchange = (): void => {
      if (input.files?.[0]) openMapFile(input.files[0]);
      // Otherwise choosing the same file again would be no change, and would fire no event.
      input.value = '';
    };
  }
  document.ondragover = (event): void => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  };
  document.ondrop = (event): void => {
    const files = event.dataTransfer?.files;
    if (!files?.length) return;
    event.preventDefault();
    openDroppedFiles(files, event.target);
  };
}

setUpReasonView(editDrawing);
setUpDrawView();
setUpMatchView();
setUpCalculiView();
setUpFileInput();
setUpApiKeyField(() => {
  loadedViews.clear();
  showCurrentView();
});
byId('cancel').onclick = cancelTask;
document.addEventListener('keydown', ({ key }) => {
  if (key === 'Escape') cancelTask();
});
addEventListener('hashchange', showCurrentView);
showCurrentView();
