// The playground's entry point. It switches between the four views by the URL's fragment, and hands files and drawings
// to the view that takes them. Each view is a <section> of playground.html and a *-view.ts module.
import { setUpApiKeyField } from './api-key.ts';
import { fillCalculusMenus } from './calculi.ts';
import { setUpCalculiView, showCalculus } from './calculi-view.ts';
import { byId } from './dom.ts';
import { loadMapFiles, refreshRelations, setMap, setUpDrawView } from './draw-view.ts';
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

/** The files that were last opened as the map. They are kept even if they were refused, as an option may cure that. */
let mapFiles: readonly File[] = [];
const optionFields = [...document.querySelectorAll<HTMLInputElement>('input.reading-options')];

async function openMapFiles(files: readonly File[]): Promise<void> {
  mapFiles = files;
  const loaded = await loadMapFiles(files, optionFields[0].value);
  // The Match view shows the map too, so the user can stay there.
  if (loaded && currentView() !== 'match') navigateTo('draw');
}

/** A file that is dropped on the network editor is a network. Anywhere else on the page, it is a map. */
async function openDroppedFiles(files: FileList, target: EventTarget | null): Promise<void> {
  if (target !== byId('network') || files.length > 1) return openMapFiles([...files]);
  setNetworkText(await files[0].text());
  await solveNetwork();
}

/** The Draw and the Match view each have the field, and both show the same text. */
function setUpOptionFields(): void {
  for (const field of optionFields) {
    field.oninput = (): void => {
      for (const other of optionFields) if (other !== field) other.value = field.value;
    };
    field.onkeydown = ({ key }): void => {
      if (key === 'Enter' && mapFiles.length > 0) openMapFiles(mapFiles);
    };
  }
}

function setUpFileInput(): void {
  for (const input of document.querySelectorAll<HTMLInputElement>('input[type=file]')) {
    input.onchange = (): void => {
      if (input.files?.length) openMapFiles([...input.files]);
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
setUpOptionFields();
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
