import { expect, test } from 'vitest';
import { qualify } from '../../../src/library/index.ts';
import { describeShared, readShared } from '../../support/shared.ts';
import { sceneOf } from '../support.ts';

describeShared("GDAL's exports of a street map", () => {
  const segmentsOf = (path) => sceneOf(readShared(path)).rows.map(([, ...coordinates]) => coordinates.join());

  test.each(['cambridge.gpkg', 'cambridge.fgb'])('%s has the coordinates of the original', (name) => {
    expect(segmentsOf(`data/exports/${name}`).sort()).toEqual(segmentsOf('data/cambridge.geojson').sort());
  });

  test.each(['cambridge.gpkg', 'cambridge.fgb', 'cambridge-feet.shp.zip'])('%s has 1,173 pairs within 20 m', (name) => {
    const reply = qualify(readShared(`data/exports/${name}`), { pairs: 'within', distance: 20, unit: 'metre' });
    expect([reply.nodes.length, reply.constraints.length, reply.warnings]).toEqual([177, 1173, []]);
  });
});
