// Makes the tables of reference systems that src/formats/crs/table.ts reads. The build runs this.
//
// No one package has all of the EPSG dataset, so three are merged, and a code takes the first definition that is
// complete. epsg-index has every kind of system, @esri/proj-codes has the newest codes and the names that .prj files
// use, and proj4-list has deprecated codes that the others have dropped.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import proj4 from 'proj4';
import {
  type Axes,
  type Definition,
  LAST_EPSG_CODE,
  nameKey,
  type Projection,
  type SystemKind,
} from '../src/formats/crs/definition.ts';
import { type NamedDefinition, readDefinition } from '../src/formats/crs/read-definition.ts';
import { type CodeTable, type NameTable, TABLE_FOLDER } from '../src/formats/crs/table.ts';

const require = createRequire(import.meta.url);

const NOTICE = `The tables in this folder are derived from these sources. They keep only each system's kind, unit,
ellipsoid and projection, and are not the EPSG Dataset.

- The EPSG Geodetic Parameter Dataset, owned by the International Association of Oil & Gas Producers (IOGP), under its
  terms of use (https://epsg.org/terms-of-use.html), by way of the npm packages epsg-index (ISC) and proj4-list (ISC).
- Esri's Projection Engine database, copyright Esri, by way of @esri/proj-codes, under the Apache License 2.0
  (https://www.apache.org/licenses/LICENSE-2.0).
`;

interface Entry {
  code: number;
  definition: Definition;
  /** Left out for a system that a definition must not be identified as. */
  name?: string;
}

/** The methods whose results have been compared with PROJ's. They are the ones that src/formats/crs/methods.ts gives. */
const METHODS =
  'aea aeqd cass cea col_urban eqc eqdc eqearth krovak labrd laea lcc merc nzmg omerc poly sinu somerc stere sterea tmerc'.split(
    ' ',
  );
const PARAMETER = /^(x_0|y_0|lon_0|lat_[012]|lat_ts|lonc|k_0|alpha|gamma|azi|h_0|no_uoff|hyperbolic)$/;
const AXES: Record<string, Axes> = { wsu: 'west-south', swu: 'south-west' };
const UNITS: Record<string, number> = { metre: 1, kilometre: 1000, foot: 0.3048, grad: 0.9 };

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

/** A PROJ string leaves out the unit of a geographic system, so `degrees` gives it. */
function definitionOfProjString(text: string, degrees: number): Definition {
  const terms = termsOf(text);
  if (!terms.proj) return { kind: 'vertical' };
  if (terms.proj === 'geocent') return { kind: 'geocentric' };
  const { ellipsoid, metres } = measuresOf(terms);
  if (terms.proj === 'longlat') return { kind: 'geographic', unit: degrees, ellipsoid };
  return { kind: 'projected', unit: metres, ellipsoid, projection: projectionOfTerms(terms) };
}

/** For the systems that have neither a PROJ string nor WKT. All others of those are local grids. */
const INDEX_KINDS: Record<string, SystemKind> = { 'CRS-PROJCRS': 'projected', 'CRS-GEOGCRS': 'geographic' };

function indexEntries(): Entry[] {
  type Row = {
    code: string;
    kind: string;
    name: string;
    wkt: string | null;
    proj4: string | null;
    unit: string | null;
  };
  return Object.values<Row>(require('epsg-index/all.json')).map(({ code, kind, name, wkt, proj4: text, unit }) => {
    const fromWkt = (): Definition | undefined => readDefinition(wkt ?? '')?.definition;
    const isGeographic = /GEOG|COMPOUND/.test(kind) && /longlat/.test(text ?? '');
    const degrees = isGeographic ? (UNITS[unit ?? ''] ?? fromWkt()?.unit ?? 1) : 1;
    const bare: Definition = { kind: INDEX_KINDS[kind] ?? 'engineering', unit: UNITS[unit ?? ''] };
    const definition = text ? definitionOfProjString(text, degrees) : (fromWkt() ?? bare);
    return { code: Number(code), definition, name: kind in INDEX_KINDS ? name : undefined };
  });
}

/** Under a code that has been replaced, Esri has the definition of its successor, which may be a correction. */
function esriEntries(): (Entry & { isReplaced: boolean })[] {
  type Row = { wkid: number; latestWkid: number; name: string; wkt: string };
  const lists = ['geogcs', 'projcs', 'vertcs'].map((kind) => require(`@esri/proj-codes/pe_list_${kind}.json`));
  return lists
    .flatMap((list) => Object.values<Row[]>(list).flat())
    .map(({ wkid, latestWkid, name, wkt }) => {
      const { definition } = readDefinition(wkt) as NamedDefinition;
      const isReplaced = wkid !== latestWkid;
      return {
        code: wkid,
        definition,
        isReplaced,
        name: isReplaced || definition.kind === 'vertical' ? undefined : name,
      };
    });
}

function deprecatedEntries(): Entry[] {
  return Object.values<[string, string]>(require('proj4-list')).flatMap(([srs, text]) => {
    const code = Number(/^EPSG:(\d+)$/.exec(srs)?.[1]);
    return code <= LAST_EPSG_CODE && /\+proj=/.test(text) ? { code, definition: definitionOfProjString(text, 1) } : [];
  });
}

function isComplete({ kind, unit, projection }: Definition): boolean {
  return kind === 'projected' ? projection !== undefined : kind !== 'geographic' || unit !== undefined;
}

function codeTableOf(entries: readonly Entry[]): CodeTable {
  const chosen = new Map<number, Definition>();
  for (const { code, definition } of entries) {
    const earlier = chosen.get(code);
    if (!earlier || (!isComplete(earlier) && (isComplete(definition) || !earlier.unit))) chosen.set(code, definition);
  }
  const indexes = new Map<string, number>();
  const codes: CodeTable['codes'] = {};
  for (const [code, definition] of chosen) {
    const text = JSON.stringify(definition);
    codes[code] = indexes.get(text) ?? indexes.size;
    indexes.set(text, codes[code]);
  }
  return { codes, definitions: [...indexes.keys()] };
}

/** EPSG's codes are lower than ESRI's, so the order of the codes prefers them. */
function nameTableOf(entries: readonly Entry[]): NameTable {
  const names = new Map<string, Set<number>>();
  for (const { code, name } of entries.toSorted((a, b) => a.code - b.code)) {
    if (name) names.set(nameKey(name), (names.get(nameKey(name)) ?? new Set<number>()).add(code));
  }
  return Object.fromEntries([...names].map(([name, codes]) => [name, [...codes]]));
}

const esri = esriEntries();
const current = [
  ...indexEntries().filter(({ code }) => code <= LAST_EPSG_CODE),
  ...esri.filter(({ isReplaced }) => !isReplaced),
];
// For a system that PROJ cannot write, proj4-list may hold another system's string. So it only adds codes.
const currentCodes = new Set(current.map(({ code }) => code));
const deprecated = deprecatedEntries().filter(({ code }) => !currentCodes.has(code));
const entries = [
  ...current,
  ...deprecated.filter(({ definition }) => definition.kind === 'projected'),
  ...esri.filter(({ isReplaced }) => isReplaced),
  // proj4-list does not tell degrees from grads, so it is the last to be asked for a geographic system.
  ...deprecated,
];
mkdirSync(TABLE_FOLDER, { recursive: true });
writeFileSync(new URL('codes.json', TABLE_FOLDER), JSON.stringify(codeTableOf(entries)));
writeFileSync(new URL('names.json', TABLE_FOLDER), JSON.stringify(nameTableOf(entries)));
writeFileSync(new URL('NOTICE', TABLE_FOLDER), NOTICE);
