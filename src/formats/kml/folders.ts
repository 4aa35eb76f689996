// KML's layers, which are its Folders and Documents.
import type { Limits } from '../../base/settings.ts';
import { parseXml, skipContent, type XmlElement, type XmlFormat } from '../xml/parse.ts';
import { LINE_ELEMENTS } from './placemark.ts';

/** Fragments without the kml element around them open in Google Earth too. */
export const KML: XmlFormat = { title: 'KML', roots: ['kml', 'Document', 'Folder', 'Placemark'] };

export function isFolder({ name }: XmlElement): boolean {
  return name === 'Folder' || name === 'Document';
}

/** A tour animates the view. The Placemarks and folders in it are steps of that animation, and no part of the map. */
export function isTour({ name }: XmlElement): boolean {
  return name === 'Tour';
}

/**
 * The name of each folder in the order of the file, or undefined for one with no name or no lines. This takes a pass of
 * its own, because a folder's name may come after its Placemarks.
 */
export function layerNames(text: string, limits: Limits): (string | undefined)[] {
  const names: (string | undefined)[] = [];
  const openFolders: { element: XmlElement; index: number; name?: string; linesBefore: number }[] = [];
  let lines = 0;
  parseXml(text, KML, limits, {
    open(element) {
      if (isTour(element)) return skipContent;
      const folder = openFolders.at(-1);
      if (isFolder(element)) openFolders.push({ element, index: names.push(undefined) - 1, linesBefore: lines });
      else if (LINE_ELEMENTS.includes(element.name)) lines++;
      if (element.name !== 'name' || !folder || folder.element !== element.parent) return undefined;
      return (name) => {
        folder.name = name || undefined;
      };
    },
    close(element) {
      const folder = isFolder(element) ? openFolders.pop() : undefined;
      if (folder && lines > folder.linesBefore) names[folder.index] = folder.name;
    },
  });
  return names;
}
