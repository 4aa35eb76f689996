// Reads the Placemarks of KML documents. Folders only arrange one drawing, so all of them are read unless the option
// `layer` names one.
import { Problem, problemAt, quote } from '../../base/problem.ts';
import { WGS_84_CODE } from '../crs/identify.ts';
import { systemOfCode } from '../crs/systems.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { isInside, parseXml, skipContent, type TextHandler, type XmlElement, type XmlVisitor } from '../xml/parse.ts';
import { isFolder, isTour, KML, layerNames } from './folders.ts';
import { LINE_ELEMENTS, Placemark } from './placemark.ts';

export interface KmlDocument {
  /** Runs a step on the document's text. In a KMZ, it adds the file's name to a problem. */
  withText<Result>(step: (text: string) => Result): Result;
  /** Whether a link's address is that of another document that is being read. */
  isReadToo(address: string): boolean;
}

interface Link {
  line: number;
  address: string;
}

class KmlVisitor implements XmlVisitor {
  placemarkCount = 0;
  readonly links: Link[] = [];
  /** In KML 2.0 a Schema can give Placemarks another element name. */
  private readonly placemarkNames = new Set(['Placemark']);
  private placemark?: Placemark;
  private folderCount = 0;
  /** The outermost open folder that the option `layer` names. */
  private chosenFolder?: XmlElement;

  /** `chosen` tells for each folder whether the option `layer` names it. It is undefined without that option. */
  constructor(
    private readonly draft: SceneDraft,
    private readonly chosen: readonly boolean[] | undefined,
  ) {}

  private get isChosen(): boolean {
    return !this.chosen || this.chosenFolder !== undefined;
  }

  open(element: XmlElement): TextHandler | undefined {
    const { name, attributes, line } = element;
    if (isFolder(element) && this.chosen?.[this.folderCount++]) this.chosenFolder ??= element;
    if (isTour(element)) return skipContent;
    if (name === 'Update') {
      throw new Problem('invalid-input', 'this KML holds changes to another file. Save the result in Google Earth.');
    }
    if (this.placemarkNames.has(name)) {
      if (this.placemark)
        throw new Problem('invalid-input', 'a KML Placemark is inside another. Close that one first.');
      this.placemark = new Placemark(element, this.draft);
    } else if (this.placemark) return this.isChosen ? this.placemark.open(element) : undefined;
    else if (LINE_ELEMENTS.includes(name)) {
      throw new Problem('invalid-input', `this KML ${name} is in no Placemark. Put it in one.`);
    } else if (name === 'Schema' && attributes.parent === 'Placemark') this.placemarkNames.add(attributes.name ?? '');
    else if (name === 'href' && this.isChosen && isInside(element, 'NetworkLink') && !isInside(element, 'Style')) {
      return (address) => void this.links.push({ line, address });
    }
    return undefined;
  }

  close(element: XmlElement): void {
    if (element === this.chosenFolder) this.chosenFolder = undefined;
    if (element !== this.placemark?.element) return;
    this.placemarkCount++;
    if (this.isChosen) this.placemark.close();
    else this.draft.skipEntry();
    this.placemark = undefined;
  }
}

/** For each document, which of its folders the option `layer` names. */
function chooseFolders(documents: readonly KmlDocument[], draft: SceneDraft): boolean[][] | undefined {
  if (draft.formatOptions.take('layer') === undefined) return undefined;
  const names = documents.map(({ withText }) => withText((text) => layerNames(text, draft.context.limits)));
  const layer = draft.formatOptions.choose('layer', [...new Set(names.flat().filter((name) => name !== undefined))]);
  return names.map((ofDocument) => ofDocument.map((name) => name === layer));
}

export function readKmlDocuments(documents: readonly KmlDocument[], draft: SceneDraft): void {
  const { limits, warnings } = draft.context;
  draft.system.state(systemOfCode(WGS_84_CODE), { line: 1 });
  const chosen = chooseFolders(documents, draft);
  let placemarkCount = 0;
  const links = documents.flatMap(({ withText, isReadToo }, index) => {
    const visitor = new KmlVisitor(draft, chosen?.[index]);
    withText((text) => parseXml(text, KML, limits, visitor));
    placemarkCount += visitor.placemarkCount;
    return visitor.links.filter(({ address }) => !isReadToo(address));
  });
  const cure = 'Links are not followed: fetch that file, and send it.';
  if (placemarkCount === 0 && links.length > 0) {
    const [{ line, address }] = links;
    throw problemAt({ line }, `this KML has no Placemarks, only a NetworkLink to ${quote(address)}. ${cure}`);
  }
  for (const { line, address } of links) {
    warnings.add('skipped-link', `Skipped the NetworkLink to ${quote(address)} at line ${line}. ${cure}`);
  }
  if (placemarkCount === 0) warnings.add('skipped-empty', 'The KML has no Placemarks.');
}

export function readKml(text: string, draft: SceneDraft): void {
  readKmlDocuments([{ withText: (step) => step(text), isReadToo: () => false }], draft);
}
