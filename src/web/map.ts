// The map: the scene that the Draw view edits and the Match view searches. Both show its caption and its warnings.
import { pluralize } from './dom.ts';
import { EditableScene } from './editable-scene.ts';
import { STREETS } from './samples.ts';

export const map = new EditableScene({ dipoles: STREETS, crs: 'planar' });

export function updateMapCaptions(): void {
  const { dipoles, crs, srs, file } = map.content;
  const source = file ? `${file.body.name}: ` : '';
  const size = pluralize(dipoles.length, map.asOrientedPoints ? 'oriented point' : 'dipole');
  // A system with no code is given by its definition, which is too long for a caption.
  const system = crs === 'lonlat' ? 'lonlat' : srs?.match(/^\w+:\d+$/)?.[0];
  const coordinates = system ? ` (${system})` : '';
  for (const caption of document.querySelectorAll('.map-name')) caption.textContent = source + size + coordinates;
}

export function showMapWarnings(warnings: readonly HTMLElement[]): void {
  for (const container of document.querySelectorAll('.map-warnings')) {
    container.replaceChildren(...warnings.map((warning) => warning.cloneNode(true)));
  }
}
