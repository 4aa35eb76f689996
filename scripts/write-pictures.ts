// Writes the manual's pictures to docs/pictures. A test fails while they are stale.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { Catalog } from '../src/calculi/catalog.ts';
import type { DipoleCalculus } from '../src/calculi/dipole-calculus.ts';
import { asDipoleCalculus } from '../src/calculi/dipole-calculus.ts';
import { GREY } from '../src/formats/svg/marks.ts';
import { escapeXml, writeSvg } from '../src/formats/svg/write.ts';
import type { Dipole } from '../src/geometry/scene.ts';
import { exampleDipoles } from '../src/operations/tables/examples.ts';
import { STREETS } from '../src/web/samples.ts';

const COLUMNS = 5;
/** A cell of a gallery is a frame with a margin around it. The frame holds a picture, and its caption below that. */
const FRAME = { width: 240, height: 215, margin: 5, captionBaseline: 202 };
const CELL = { width: FRAME.width + 2 * FRAME.margin, height: FRAME.height + 2 * FRAME.margin };
/** The width in pixels at which the manual shows a gallery. */
const SHOWN_WIDTH = 900;
const CAPTION_STYLE = `font-family="ui-monospace, monospace" font-size="22" font-weight="600" text-anchor="middle" fill="${GREY}"`;

function galleryCell(calculus: DipoleCalculus, relation: string, index: number): string {
  const dipoles = exampleDipoles(calculus, [relation]) as Dipole[];
  const picture = writeSvg({ dipoles, crs: 'planar', objects: calculus.objects, title: `A ${relation} B` });
  const x = (index % COLUMNS) * CELL.width + FRAME.margin;
  const y = Math.floor(index / COLUMNS) * CELL.height + FRAME.margin;
  return [
    `<g transform="translate(${x} ${y})">`,
    `<rect width="${FRAME.width}" height="${FRAME.height}" rx="8" fill="none" stroke="${GREY}" stroke-opacity="0.4"/>`,
    [...picture].join('').replaceAll('\n', ''),
    `<text x="${FRAME.width / 2}" y="${FRAME.captionBaseline}">${escapeXml(relation)}</text></g>\n`,
  ].join('');
}

/** One SVG with an example of each base relation of a calculus. */
function gallery(calculus: DipoleCalculus): string {
  const cells = calculus.names.map((relation, index) => galleryCell(calculus, relation, index));
  const width = COLUMNS * CELL.width;
  const height = Math.ceil(cells.length / COLUMNS) * CELL.height;
  const shownSize = `width="${SHOWN_WIDTH}" height="${Math.round((height * SHOWN_WIDTH) / width)}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${shownSize} viewBox="0 0 ${width} ${height}" ${CAPTION_STYLE}>\n`,
    `<title>The relations of ${calculus.id}</title>\n`,
    ...cells,
    '</svg>\n',
  ].join('');
}

/** The built command's picture of the first candidate for one of the examples. */
function searchPicture(search: string, input: string): string {
  const flags = ['--map', 'examples/town.csv', '--limit', '1', '--format', 'svg'];
  const options = { cwd: new URL('..', import.meta.url), encoding: 'utf8' } as const;
  return execFileSync(process.execPath, ['dist/cli/main.js', search, ...flags, `examples/${input}`], options);
}

/** The content of each file in docs/pictures, by its name. */
export function manualPictures(catalog: Catalog): Record<string, string> {
  const dipoles = STREETS as readonly Dipole[];
  return {
    'streets.svg': [...writeSvg({ dipoles, crs: 'planar', objects: 'dipoles', title: 'Twelve streets' })].join(''),
    'drive.svg': searchPicture('locations', 'drive.csv'),
    'sketch.svg': searchPicture('alignments', 'sketch.csv'),
    'dra-fp.svg': gallery(asDipoleCalculus(catalog.get('dra-fp'))),
    'dra-opp.svg': gallery(asDipoleCalculus(catalog.get('dra-opp'))),
    'allen.svg': gallery(asDipoleCalculus(catalog.get('allen'))),
  };
}

// The test imports this module, and must not rewrite the pictures that it checks.
if (process.argv[1] === import.meta.filename) {
  for (const [name, text] of Object.entries(manualPictures(new Catalog()))) {
    writeFileSync(new URL(`../docs/pictures/${name}`, import.meta.url), text);
  }
}
