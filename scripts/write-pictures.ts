// Writes the manual's pictures: npx tsx scripts/write-pictures.ts
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Catalog } from '../src/calculi/catalog.ts';
import type { DipoleCalculus } from '../src/calculi/dipole-calculus.ts';
import { GREY } from '../src/formats/svg/marks.ts';
import { escapeXml, writeSvg } from '../src/formats/svg/write.ts';
import type { Dipole } from '../src/geometry/scene.ts';
import { exampleDipoles } from '../src/operations/tables/examples.ts';
import { STREETS } from '../src/web/samples.ts';

const CELL = { width: 250, height: 225 };
const SHOWN_WIDTH = 900;

function gallery(calculus: DipoleCalculus, columns: number): string {
  const cells = calculus.names.map((name, index) => {
    const dipoles = exampleDipoles(calculus, [name]) as Dipole[];
    const picture = writeSvg({ dipoles, crs: 'planar', objects: calculus.objects, title: `A ${name} B` });
    return [
      `<g transform="translate(${(index % columns) * CELL.width + 5} ${Math.floor(index / columns) * CELL.height + 5})">`,
      `<rect width="240" height="215" rx="8" fill="none" stroke="${GREY}" stroke-opacity="0.4"/>`,
      [...picture].join('').replaceAll('\n', ''),
      `<text x="120" y="202">${escapeXml(name)}</text></g>\n`,
    ].join('');
  });
  const [width, height] = [columns * CELL.width, Math.ceil(cells.length / columns) * CELL.height];
  const shown = `width="${SHOWN_WIDTH}" height="${Math.round((height * SHOWN_WIDTH) / width)}"`;
  const text = `font-family="ui-monospace, monospace" font-size="22" font-weight="600" text-anchor="middle" fill="${GREY}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${shown} viewBox="0 0 ${width} ${height}" ${text}>\n<title>The relations of ${calculus.id}</title>\n${cells.join('')}</svg>\n`;
}

/** The text of each file in docs/pictures. */
export function manualPictures(catalog: Catalog): Record<string, string> {
  const dipoles = STREETS as readonly Dipole[];
  return {
    'streets.svg': [...writeSvg({ dipoles, crs: 'planar', objects: 'dipoles', title: 'Twelve streets' })].join(''),
    'dra-fp.svg': gallery(catalog.get('dra-fp'), 5),
    'dra-opp.svg': gallery(catalog.get('dra-opp'), 5),
    'allen.svg': gallery(catalog.get('allen'), 5),
  };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  for (const [name, text] of Object.entries(manualPictures(Catalog.derive()))) {
    writeFileSync(new URL(`../docs/pictures/${name}`, import.meta.url), text);
  }
}
