import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeShared, readShared, sharedPath } from '../support/shared.ts';
import { networksOf, sceneOf } from './support.ts';

const read = (file) => sceneOf(readShared(`data/${file}`));
const coordinates = ({ rows }) => rows.map((row) => row.slice(1).join());

describeShared('real files', () => {
  test.each([
    ['vegas.geojson', 71, 'dipoles', 'lonlat', []],
    ['cambridge.geojson', 177, 'dipoles', 'lonlat', []],
    ['cambridge-wkt.csv', 177, 'dipoles', 'planar', []],
    ['edinburgh.geojson', 4402, 'dipoles', 'lonlat', []],
    ['edinburgh-27700.geojson', 3354, 'dipoles', 'planar', []],
    ['walls.txt', 1289, 'dipoles', 'planar', []],
    ['human-robot.csv', 364, 'dipoles', 'planar', []],
    ['intel.g2o', 1228, 'poses', 'planar', ['skipped-records']],
    ['georeferenced.tum', 1000, 'poses', 'planar', []],
  ])('%s', (file, count, kind, crs, warnings) => {
    const scene = read(file);
    expect([scene.rows.length, scene.kind, scene.crs, scene.warnings]).toEqual([count, kind, crs, warnings]);
  });

  test('the two Cambridge files hold the same segments', () => {
    expect(coordinates(read('cambridge-wkt.csv')).sort()).toEqual(coordinates(read('cambridge.geojson')).sort());
  });

  test('GeoJSON rewritten as WKT, with all its digits, is the same geometry', () => {
    const lists = readShared('data/edinburgh-27700.geojson')
      .toString()
      .matchAll(/"coordinates": (\[[^}]*\])/g);
    const asWkt = (list) => {
      const brackets = list
        .replace(/\[ ([\d.]+), ([\d.]+) \]/g, '$1 $2')
        .replaceAll('[', '(')
        .replaceAll(']', ')');
      return (brackets.startsWith('( (') ? 'MULTILINESTRING' : 'LINESTRING') + brackets;
    };
    const wkt = [...lists].map(([, list]) => asWkt(list)).join('\n');
    expect(sceneOf(wkt).rows).toEqual(read('edinburgh-27700.geojson').rows);
  });

  test('every unusual form of GeoJSON gives segments or says what it skipped', () => {
    const emptyWithoutWarning = readdirSync(sharedPath('data/geojson-forms')).filter((file) => {
      const { rows, warnings } = read(`geojson-forms/${file}`);
      return rows.length + warnings.length === 0;
    });
    expect(emptyWithoutWarning).toEqual(['valid_featurecollection_empty_features.geojson']);
  });

  test("reads the benchmarks in GQR's format", () => {
    const [edinburgh] = networksOf(readShared('bench/edinburgh.csp'), { calculus: 'dra-fp' });
    expect([edinburgh.name, edinburgh.nodes.length, edinburgh.rows.length]).toEqual(['edinburgh', 4402, 9975]);
    expect(networksOf(readShared('bench/allen-80.csp'), { calculus: 'allen' })).toHaveLength(10);
  });
});
