// Reads a KMZ, which is a zip of KML documents and their pictures. GDAL and others put each layer in a document of its
// own, with links to them in doc.kml. Reading every document gets those without following a link.
import { posix } from 'node:path';
import { Problem, problemAt, quote } from '../../base/problem.ts';
import { warnOfSkippedFiles } from '../archive/skipped-files.ts';
import { openZip, type ZipEntry, zipEntryNames } from '../archive/zip.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { decodeText } from '../text/decode.ts';
import { type KmlDocument, readKmlDocuments } from './read.ts';

const KML_FILE = /\.kml$/i;

export function isKmz(bytes: Buffer): boolean {
  return zipEntryNames(bytes).some((name) => KML_FILE.test(name));
}

/** A line alone does not say where the fault is, so the file's name is put before the message. */
function inFile(error: unknown, name: string): unknown {
  if (!(error instanceof Problem)) return error;
  const [first] = error.errors ?? [];
  const file = `in ${quote(name)} of the KMZ`;
  if (!first) return problemAt({ pointer: `/${name}` }, `${file}: ${error.message}`, error.code);
  return 'line' in first ? problemAt({ line: first.line }, `${file}, ${first.message}`, error.code) : error;
}

function documentOf({ name, read }: ZipEntry, names: ReadonlySet<string>, { context }: SceneDraft): KmlDocument {
  let text: string | undefined;
  return {
    withText(step) {
      const content = read();
      try {
        text ??= decodeText({ content }, context);
        return step(text);
      } catch (error) {
        throw inFile(error, name);
      }
    },
    isReadToo: (address) => names.has(posix.join(posix.dirname(name), address)),
  };
}

export function readKmz(bytes: Buffer, draft: SceneDraft): void {
  const files = openZip(bytes, draft.context.limits);
  const entries = files.filter(({ name }) => KML_FILE.test(name));
  if (entries.length === 0) throw new Problem('invalid-input', 'This zip archive is no KMZ, as it has no .kml file.');
  const others = files.filter(({ name }) => !KML_FILE.test(name));
  warnOfSkippedFiles(others, draft.context.warnings);
  const names = new Set(entries.map(({ name }) => name));
  const documents = entries.map((entry) => documentOf(entry, names, draft));
  readKmlDocuments(documents, draft);
}
