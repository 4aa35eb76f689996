// Makes the tables of reference systems that src/formats/crs/table.ts reads. The build runs this.
//
// A code takes the first definition that it is given. @esri/proj-codes has nearly all geographic and projected systems,
// under the names that .prj files use. proj4-list adds deprecated, compound and geocentric ones, and what both lack or
// get wrong is in reference-system-gaps.ts.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import proj4 from 'proj4';
import { type Axes, type Definition, LAST_EPSG_CODE, nameKey, type Projection } from '../src/formats/crs/definition.ts';
import { type NamedDefinition, readDefinition } from '../src/formats/crs/read-definition.ts';
import { type CodeTable, type NameTable, TABLE_FOLDER } from '../src/formats/crs/table.ts';
import {
  COMPOUND,
  ENGINEERING,
  GEOCENTRIC,
  GEOGRAPHIC,
  MIRRORED,
  PROJECTED,
  VERTICAL,
} from './reference-system-gaps.ts';

const require = createRequire(import.meta.url);

const NOTICE = `The tables in this folder are derived from these sources. They keep only each system's kind, unit,
ellipsoid and projection, and are not the EPSG Dataset.

- The EPSG Geodetic Parameter Dataset, owned by the International Association of Oil & Gas Producers (IOGP), under its
  terms of use (https://epsg.org/terms-of-use.html), by way of the npm packages @esri/proj-codes and proj4-list (ISC).
- Esri's Projection Engine database, copyright Esri, by way of @esri/proj-codes, under the Apache License 2.0
  (https://www.apache.org/licenses/LICENSE-2.0).
`;

interface Entry {
  code: number;
  definition: Definition;
}

interface EsriEntry extends Entry, Omit<NamedDefinition, 'code'> {
  /** Under such a code Esri has the definition of its successor, which may be a correction. */
  isReplaced: boolean;
  /** It is deprecated or has heights, and so is not what a definition that has another name most likely means. */
  isUnusual: boolean;
}

/** The methods whose results have been compared with PROJ's. They are the ones that src/formats/crs/methods.ts gives. */
const METHODS =
  'aea aeqd cass cea col_urban eqc eqdc eqearth krovak labrd laea lcc merc nzmg omerc poly sinu somerc stere sterea tmerc'.split(
    ' ',
  );
const PARAMETER = /^(x_0|y_0|lon_0|lat_[012]|lat_ts|lonc|k_0|alpha|gamma|azi|h_0|no_uoff|hyperbolic)$/;
const AXES: Record<string, Axes> = { wsu: 'west-south', swu: 'south-west' };

type Terms = Record<string, string | true>;

function termsOf(text: string): Terms {
  return Object.fromEntries([...text.matchAll(/\+(\w+)(?:=(\S+))?/g)].map(([, name, value]) => [name, value ?? true]));
}

function projectionOfTerms(terms: Terms): Projection | undefined {
  const { proj, zone, south, k, axis, R_A } = terms;
  if (proj === 'utm') {
    const parameters = {
      x_0: 500_000,
      y_0: south ? 10_000_000 : 0,
      lon_0: 6 * Number(zone) - 183,
      lat_0: 0,
      k_0: 0.9996,
    };
    return { method: 'tmerc', parameters };
  }
  if (!METHODS.includes(String(proj)) || (axis && !AXES[String(axis)])) return undefined;
  const kept = Object.entries({ ...(k && { k_0: k }), ...terms }).filter(([name]) => PARAMETER.test(name));
  const parameters = Object.fromEntries(kept.map(([name, value]) => [name, value === true || Number(value)]));
  return { method: String(proj), parameters, axes: AXES[String(axis)], sphere: R_A ? 'authalic' : undefined };
}

/** proj4 knows the names of the ellipsoids and of the units. */
function measuresOf(terms: Terms): { ellipsoid: Definition['ellipsoid']; metres: number } {
  const given = ['datum', 'ellps', 'a', 'b', 'rf', 'R', 'units', 'to_meter'].filter((name) => name in terms);
  const parsed = new proj4.Proj(`+proj=longlat ${given.map((name) => `+${name}=${terms[name]}`).join(' ')}`);
  const { a, b, to_meter = 1 } = parsed as unknown as { a: number; b: number; to_meter?: number };
  return { ellipsoid: [a, Number(((a - b) / a).toPrecision(12))], metres: to_meter };
}

function definitionOfProjString(text: string): Definition {
  const terms = termsOf(text);
  if (terms.proj === 'geocent') return { kind: 'geocentric' };
  const { ellipsoid, metres } = measuresOf(terms);
  if (terms.proj === 'longlat') return { kind: 'geographic', unit: 1, ellipsoid };
  return { kind: 'projected', unit: metres, ellipsoid, projection: projectionOfTerms(terms) };
}

function esriEntries(): EsriEntry[] {
  type Row = { wkid: number; latestWkid: number; deprecated: string; wkt: string };
  const lists = ['geogcs', 'projcs', 'vertcs'].map((kind) => require(`@esri/proj-codes/pe_list_${kind}.json`));
  return lists
    .flatMap((list) => Object.values<Row[]>(list).flat())
    .map(({ wkid, latestWkid, deprecated, wkt }) => ({
      ...(readDefinition(wkt) as NamedDefinition),
      code: wkid,
      isReplaced: wkid !== latestWkid,
      isUnusual: deprecated !== 'no' || wkt.includes('LINUNIT'),
    }));
}

function proj4ListEntries(known: ReadonlySet<number>): Entry[] {
  return Object.values<[string, string]>(require('proj4-list')).flatMap(([srs, text]) => {
    const code = Number(/^EPSG:(\d+)$/.exec(srs)?.[1]);
    const isWanted = code <= LAST_EPSG_CODE && !known.has(code) && text.includes('+proj=');
    return isWanted ? { code, definition: definitionOfProjString(text) } : [];
  });
}

/** Expands a list such as "7 10-12:20" into its codes, each with the one that it stands for, if the list says. */
function expanded(list: string): { code: number; target: number }[] {
  return [...list.matchAll(/(\d+)(?:-(\d+))?(?::(\d+))?/g)].flatMap(([, first, last = first, target]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, at) => ({
      code: Number(first) + at,
      target: Number(target) + at,
    })),
  );
}

function gapEntries(): Entry[] {
  const lists: [string, Definition][] = [
    [GEOGRAPHIC, { kind: 'geographic', unit: 1 }],
    [PROJECTED, { kind: 'projected' }],
    [ENGINEERING, { kind: 'engineering', unit: 1 }],
    [GEOCENTRIC, { kind: 'geocentric' }],
    [VERTICAL, { kind: 'vertical' }],
  ];
  return lists.flatMap(([list, definition]) => expanded(list).map(({ code }) => ({ code, definition })));
}

function codeTableOf(entries: readonly Entry[]): CodeTable {
  const indexes = new Map<string, number>();
  const codes: CodeTable['codes'] = {};
  const mirrored = new Set(expanded(MIRRORED).map(({ code }) => code));
  for (const { code, definition } of entries) {
    if (code in codes) continue;
    const text = JSON.stringify(mirrored.has(code) ? { ...definition, isMirrored: true } : definition);
    codes[code] = indexes.get(text) ?? indexes.size;
    indexes.set(text, codes[code]);
  }
  for (const { code, target } of expanded(COMPOUND)) codes[code] = codes[target];
  return { codes, definitions: [...indexes.keys()] };
}

/** Esri has codes of its own for the South African zones. PROJ cannot compute those, so their names lead to EPSG's. */
function preferredCode({ code, definition }: Entry, fromEpsg: readonly Entry[]): number {
  const summaryOf = ({ unit, ellipsoid, projection }: Definition): string =>
    [
      unit,
      ellipsoid?.[0].toFixed(0),
      projection?.axes,
      projection?.parameters.lon_0,
      projection?.parameters.lat_0,
    ].join();
  if (definition.projection?.axes !== 'west-south') return code;
  return fromEpsg.find((other) => summaryOf(other.definition) === summaryOf(definition))?.code ?? code;
}

function nameTableOf(entries: readonly EsriEntry[], fromEpsg: readonly Entry[]): NameTable {
  const table: NameTable = { codes: {}, byDatum: {} };
  // Where two systems have one name, the lower code is kept. EPSG's codes are lower than ESRI's.
  for (const { code, definition, name, datum, isUnusual } of entries.toSorted((a, b) => a.code - b.code)) {
    if (definition.kind === 'vertical') continue;
    table.codes[nameKey(name)] ??= preferredCode({ code, definition }, fromEpsg);
    if (isUnusual || datum === undefined) continue;
    table.byDatum[nameKey(datum)] ??= [];
    table.byDatum[nameKey(datum)].push(nameKey(name));
  }
  return table;
}

const esri = esriEntries();
const current = esri.filter(({ isReplaced }) => !isReplaced);
const older = proj4ListEntries(new Set(current.map(({ code }) => code)));
const entries = [
  ...gapEntries(),
  ...current,
  ...older.filter(({ definition }) => definition.kind === 'projected'),
  ...esri,
  // A PROJ string does not tell degrees from grads, so it is the last to be asked for a geographic system.
  ...older,
];
mkdirSync(TABLE_FOLDER, { recursive: true });
writeFileSync(new URL('codes.json', TABLE_FOLDER), JSON.stringify(codeTableOf(entries)));
writeFileSync(new URL('names.json', TABLE_FOLDER), JSON.stringify(nameTableOf(current, older)));
writeFileSync(new URL('NOTICE', TABLE_FOLDER), NOTICE);
