import { describe, expect, test } from 'vitest';
import { systemOfCode, systemOfName } from '../../src/formats/crs/systems.ts';
import { dipolesGeoJson } from '../../src/formats/geojson/write.ts';
import { jsonLine } from '../../src/formats/json/write.ts';
import { geodesicDistance } from '../../src/geometry/geodesy/ellipsoid.ts';
import { qualified } from '../geometry/scenes.ts';
import { expectSurvivesDamage } from './mutations.ts';
import { refusal, sceneOf } from './support.ts';

const NAD_83 =
  'GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
const parameters = (values) => Object.entries(values).map(([name, value]) => `PARAMETER["${name}",${value}]`);
const projected = (name, method, values, rest = 'UNIT["Meter",1.0]') =>
  `PROJCS["${name}",${NAD_83},PROJECTION["${method}"],${parameters(values)},${rest}]`;
const ZONE_19 = { False_Easting: 500000, Central_Meridian: -69, Scale_Factor: 0.9996 };
const UTM = projected('NAD_1983_UTM_Zone_19N', 'Transverse_Mercator', ZONE_19);
const STATE_PLANE = projected(
  'NAD_1983_StatePlane_Massachusetts_Mainland_FIPS_2001_Feet',
  'Lambert_Conformal_Conic',
  {
    False_Easting: 656166.667,
    False_Northing: 2460625,
    Central_Meridian: -71.5,
    Standard_Parallel_1: 42.6833333333333,
    Standard_Parallel_2: 41.7166666666667,
    Latitude_Of_Origin: 41,
  },
  'UNIT["US survey foot",0.304800609601219]',
);
const DEGREE = 'ANGLEUNIT["degree",0.0174532925199433]';
const UTM_WKT_2 = `PROJCRS["NAD83 / UTM zone 19N",
  BASEGEOGCRS["NAD83",DATUM["North American Datum 1983",ELLIPSOID["GRS 1980",6378137,298.257222101,LENGTHUNIT["metre",1]]],ID["EPSG",4269]],
  CONVERSION["UTM zone 19N",METHOD["Transverse Mercator"],PARAMETER["Longitude of natural origin",-69,${DEGREE}],
    PARAMETER["Scale factor at natural origin",0.9996,SCALEUNIT["unity",1]],PARAMETER["False easting",500,LENGTHUNIT["km",1000]]],
  CS[Cartesian,2],AXIS["(E)",east,LENGTHUNIT["metre",1]],AXIS["(N)",north,LENGTHUNIT["metre",1]],ID["EPSG",26919]]`;
const HEIGHTS = 'VERT_CS["NAVD88 height",VERT_DATUM["NAVD88",2005],UNIT["metre",1],AUTHORITY["EPSG","5703"]]';
const CUSTOM = projected('Campus', 'Transverse_Mercator', { Central_Meridian: -71.1, Scale_Factor: 2 });

// biome-ignore format: one line of coordinates
const lineIn = (name, coordinates = [[1, 2], [3, 4]]) => ({ type: 'LineString', coordinates, crs: { type: 'name', properties: { name } } });

describe('a code', () => {
  test.each([
    [4326, 'lonlat'],
    [4979, 'lonlat'],
    [6697, 'lonlat'],
    [8252, 'lonlat'],
    [9518, 'lonlat'],
    [4030, 'lonlat'],
    [4327, 'lonlat'],
    [11_009, 'lonlat'],
    [11_012, 'planar'],
    [4807, 'lonlat'],
    [4087, 'planar'],
    [4647, 'planar'],
    [4855, 'planar'],
    [7405, 'planar'],
    [5800, 'planar'],
  ])('EPSG:%i is %s', (code, crs) => {
    expect(systemOfCode(code)).toMatchObject({ crs, srs: `EPSG:${code}` });
  });

  test.each([
    [2249, 1200 / 3937],
    [2222, 0.3048],
    [2314, 0.3047972654],
    [7405, 1],
    [8748, 1200 / 3937],
    [8702, 0.3048],
    [102_686, 1200 / 3937],
  ])('%i has its unit', (code, metres) => {
    expect(systemOfCode(code).ground.nominalUnit).toBeCloseTo(metres, 9);
  });

  // Each row has the ends of a line that PROJ makes 100 m long.
  test.each([
    [2046, 'south-orientated', 44928.242, 2519576.189, 44841.785, 2519525.932],
    [2056, 'Swiss oblique', 2778888.551, 1253794.884, 2778973.606, 1253847.482],
    [2249, 'conformal conic', 950697.32, 3047024.242, 950979.318, 3047191.912],
    [3031, 'polar stereographic', 2139791.109, -1554649.242, 2139780.481, -1554750.354],
    [3035, 'azimuthal equal-area', 5072403.29, 5631823.69, 5072467.055, 5631898.864],
    [3068, 'Cassini', 42188.702, 28620.729, 42275.282, 28670.767],
    [3375, 'Hotine', 738972.836, 716163.411, 739059.463, 716213.689],
    [3395, 'Mercator', 14026255.84, 6623426.822, 14026393.769, 6623506.454],
    [3857, 'Web Mercator', 14026255.84, 6627664.178, 14026393.282, 6627743.74],
    [5070, 'Albers', 1609238.028, 2550804.304, 1609311.721, 2550871.695],
    [5513, 'Krovak (south and west)', 1052756.349, 273341.711, 1052710.718, 273252.676],
    [5514, 'Krovak', -273341.711, -1052756.349, -273252.676, -1052710.718],
    [5880, 'polyconic', 7382545.332, 9821301.783, 7382632.445, 9821354.44],
    [6933, 'cylindrical equal-area', 12157271.312, 5744097.385, 12157391.909, 5744133.29],
    [8857, 'Equal Earth', 9633888.029, 6378608.792, 9633950.551, 6378651.674],
    [27200, 'New Zealand', 2848908.856, 6488097.201, 2848997.497, 6488143.525],
    [27572, 'conic (in grads)', 885373.944, 2493847.156, 885458.017, 2493901.469],
    [27700, 'transverse Mercator', 536333.015, 987952.355, 536417.791, 988005.361],
    [28992, 'oblique stereographic', 237311.179, 569824.971, 237396.918, 569876.442],
  ])('%i (%s) is measured on the ground', (code, _method, x1, y1, x2, y2) => {
    const { toLonLat, ellipsoid } = systemOfCode(code).ground;
    const [p, q] = [toLonLat(x1, y1), toLonLat(x2, y2)];
    expect(geodesicDistance(p.x, p.y, q.x, q.y, ellipsoid)).toBeCloseTo(100, 2);
  });

  test.each([4978, 5703])('%i is no map, and says so', (code) => {
    expect(sceneOf(lineIn(`EPSG:${code}`))).toMatchObject({
      crs: 'planar',
      srs: undefined,
      warnings: ['not-horizontal'],
    });
  });

  test.each([
    [0, 'planar', undefined],
    [990_001, 'planar', undefined],
    [4064, 'lonlat', 'EPSG:4064'],
  ])('%i, which the table lacks, is read as %s', (code, crs, srs) => {
    const scene = sceneOf(`SRID=${code};LINESTRING(1 2,3 4)`);
    expect([scene.crs, scene.srs, scene.warnings]).toEqual([crs, srs, []]);
  });
});

test.each([
  ['epsg:27700', 'EPSG:27700'],
  [' EPSG::27700 ', 'EPSG:27700'],
  ['EPSG:27700+5701', 'EPSG:27700'],
  ['EPSG:4258+EPSG:5701', 'EPSG:4258'],
  ['urn:ogc:def:crs:EPSG:6.18.3:27700', 'EPSG:27700'],
  ['urn:x-ogc:def:crs:EPSG:4269', 'EPSG:4269'],
  ['urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5701', 'EPSG:4258'],
  ['urn:ogc:def:crs,crs:EPSG:9:27700,crs:EPSG:9:5701', 'EPSG:27700'],
  ['urn:ogc:def:crs,crs:OGC::CRS84,crs:EPSG::5773', 'EPSG:4326'],
  ['https://www.opengis.net/def/crs/EPSG/0/3035', 'EPSG:3035'],
  ['http://www.opengis.net/def/crs/EPSG/9.9.1/3035/', 'EPSG:3035'],
  [
    'http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/4258&2=http://www.opengis.net/def/crs/EPSG/0/5701',
    'EPSG:4258',
  ],
  ['http://www.opengis.net/gml/srs/epsg.xml#4277', 'EPSG:4277'],
  ['http://spatialreference.org/ref/epsg/2249/proj4/', 'EPSG:2249'],
  ['https://epsg.io/2249.wkt', 'EPSG:2249'],
  ['urn:ogc:def:crs:OGC:1.3:CRS84', 'EPSG:4326'],
  ['http://www.opengis.net/def/crs/OGC/0/CRS84h', 'EPSG:4326'],
  ['CRS:83', 'EPSG:4269'],
  ['OGC:CRS27', 'EPSG:4267'],
  ['EPSG:900913', 'EPSG:3857'],
  ['ESRI:102100', 'EPSG:3857'],
  ['EPSG:102003', 'ESRI:102003'],
  ['my grid', undefined],
  ['LOCAL_CS["planar"]', undefined],
])('%s is %s', (name, srs) => {
  expect(systemOfName(name).srs).toBe(srs);
});

describe('a definition', () => {
  test.each([
    ["ESRI's, in degrees", NAD_83, 'EPSG:4269'],
    ["ESRI's, in feet", `${STATE_PLANE}\r\n`, 'EPSG:2249'],
    ["ESRI's, with heights", `${UTM},VERTCS["NAVD_1988",VDATUM["NAVD_1988"],UNIT["Meter",1.0]]`, 'EPSG:26919'],
    ['under another name', UTM.replace('NAD_1983_UTM_Zone_19N', 'NAD83_UTM_zone_19N'), 'EPSG:26919'],
    ['in degrees, under another name', NAD_83.replace('GCS_North_American_1983', 'NAD83'), 'EPSG:4269'],
    ['with the name of another', UTM.replace('-69', '-75'), 'EPSG:26918'],
    ['in WKT 2', UTM_WKT_2, 'EPSG:26919'],
    ['compound', `COMPD_CS["both",${UTM},${HEIGHTS}]`, 'EPSG:26919'],
    ['bound', `BOUNDCRS[SOURCECRS[${UTM_WKT_2}],TARGETCRS[${NAD_83}]]`, 'EPSG:26919'],
    [
      'renamed, with a code',
      projected('x', 'Gauss_Kruger', ZONE_19, 'UNIT["m",1],AUTHORITY["EPSG","26919"]'),
      'EPSG:26919',
    ],
    [
      'of WGS 84',
      'GEOGCS["x",DATUM["WGS_1984",SPHEROID["y",6378137,298.257223563]],UNIT["d",0.017453293]]',
      'EPSG:4326',
    ],
  ])('%s is identified', (_, wkt, srs) => {
    expect(systemOfName(wkt).srs).toBe(srs);
  });

  test.each([
    ['another meridian', UTM.replace('-69', '-68')],
    ['another foot', STATE_PLANE.replace('0.304800609601219', '0.3048')],
    [
      'a code that it does not fit',
      projected('x', 'Gauss_Kruger', ZONE_19, 'UNIT["ft",0.3048],AUTHORITY["EPSG","26919"]'),
    ],
    ['another prime meridian', UTM.replace('NAD_1983_UTM', 'x').replace('"Greenwich",0.0', '"Paris",2.337')],
    ['an unknown name', CUSTOM],
  ])('with %s is kept as it is', (_, wkt) => {
    expect(systemOfName(wkt)).toMatchObject({ crs: 'planar', srs: wkt, ground: { kind: 'curved' } });
  });

  test('may be repeated with every feature, but not in ever new spellings', () => {
    const spelledIn = (ways) => ({
      type: 'FeatureCollection',
      features: Array.from({ length: 150 }, (_, at) => lineIn(UTM.replace(',', `,${' '.repeat(at % ways)}`))),
    });
    expect(sceneOf(spelledIn(3)).srs).toBe('EPSG:26919');
    expect(refusal(() => sceneOf(spelledIn(150)))).toMatch(/\/features\/100\/crs.*more than 100 ways/);
  });

  test('supplies the parameters of a code for which the table has none', () => {
    const wkt = UTM.replace(/]$/, ',AUTHORITY["EPSG","11012"]]');
    expect(systemOfCode(11_012).ground.kind).toBe('unknown');
    expect(systemOfName(wkt)).toMatchObject({ srs: 'EPSG:11012', ground: { kind: 'curved' } });
  });

  test('is measured by its own parameters, and a grid that it names is not looked for', () => {
    const wkt = CUSTOM.replace(/]$/, ',EXTENSION["PROJ4","+proj=tmerc +nadgrids=/no/such.gsb"]]');
    const { toLonLat } = systemOfName(wkt).ground;
    const [p, q] = [toLonLat(0, 0), toLonLat(200, 0)];
    expect(geodesicDistance(p.x, p.y, q.x, q.y)).toBeCloseTo(100, 3);
  });

  test.each([
    ['method', projected('x', 'Bertin_1953', {})],
    ['parameter', projected('x', 'Transverse_Mercator', { ...ZONE_19, Zone_Width: 6 })],
    ['end', UTM.slice(0, -9)],
    ['depth', `PROJCS["x",${'A['.repeat(5000)}`],
  ])('with an unknown %s is planar, and cannot be measured', (_, wkt) => {
    expect(systemOfName(wkt)).toMatchObject({ crs: 'planar', ground: { kind: 'unknown' } });
  });

  test.each([STATE_PLANE, UTM_WKT_2])('survives damage, also when it is measured (%#)', (wkt) => {
    expectSurvivesDamage(wkt, {}, (bytes) => {
      const body = lineIn(bytes.toString());
      try {
        qualified(sceneOf(body), { unit: 'metre', snap: 0.1 });
      } catch (error) {
        expect(error.code).toBe('invalid-input');
      }
      return body;
    });
  });
});

describe('axes', () => {
  const withAxes = (first, second) => CUSTOM.replace(/]$/, `,AXIS["X",${first}],AXIS["Y",${second}]]`);

  test.each(['EPSG:5513', 'EPSG:2065', 'EPSG:3052', withAxes('SOUTH', 'WEST'), withAxes('WEST', 'NORTH')])(
    'that exchange left and right get a warning, which frame=screen ends (%#)',
    (name) => {
      expect(sceneOf(lineIn(name)).warnings).toEqual(['mirrored-axes']);
      expect(sceneOf(lineIn(name), { frame: 'screen' }).warnings).toEqual([]);
    },
  );

  test.each(['EPSG:5514', 'EPSG:2053', 'EPSG:3035', 'EPSG:3413', withAxes('NORTH', 'EAST'), withAxes('WEST', 'SOUTH')])(
    'that are only turned, or listed north first, get none (%#)',
    (name) => {
      expect(sceneOf(lineIn(name)).warnings).toEqual([]);
    },
  );
});

describe('srs', () => {
  test.each([
    ['EPSG:27700', 'urn:ogc:def:crs:EPSG::27700'],
    ['EPSG:4269', 'urn:ogc:def:crs:EPSG::4269'],
    ['ESRI:102003', 'urn:ogc:def:crs:ESRI::102003'],
    [CUSTOM, CUSTOM],
  ])('is named in GeoJSON, and read back from there (%#)', (srs, name) => {
    const read = sceneOf({ srs, dipoles: [{ start: [1, 2], end: [3, 4] }] });
    const written = [...jsonLine(dipolesGeoJson(read.dipoles, read.crs, read.srs))].join('');
    expect(JSON.parse(written).crs.properties.name).toBe(name);
    expect(sceneOf(written)).toMatchObject({ crs: read.crs, srs, warnings: [] });
  });

  test('is not named for WGS 84, which GeoJSON implies', () => {
    expect(dipolesGeoJson([], 'lonlat', 'EPSG:4326')).not.toHaveProperty('crs');
  });

  test('is dropped by a frame that mirrors the coordinates', () => {
    expect(sceneOf(lineIn('EPSG:27700'), { frame: 'ned' }).srs).toBe('EPSG:27700');
    expect(sceneOf(lineIn('EPSG:27700'), { frame: 'screen' }).srs).toBeUndefined();
    const mirrored = sceneOf(lineIn('EPSG:2249'), { frame: 'screen' });
    expect(refusal(() => qualified(mirrored, { unit: 'metre', snap: 0.1 }))).toMatch(/Under frame=screen/);
    expect(mirrored.ground.nominalUnit).toBeCloseTo(0.3048, 4);
  });

  test.each([
    [{ srs: 'EPSG:27700', crs: 'lonlat', dipoles: [] }, /\/srs.*is planar, and "crs" says lonlat/],
    [{ srs: 27700, dipoles: [] }, /\/srs.*EPSG:27700/],
    [{ srs: 'EPGS:27700', dipoles: [] }, /\/srs.*a code such as "EPSG:27700".*EPGS/],
    [{ srs: '27700', dipoles: [] }, /\/srs.*a code such as/],
    [{ srs: UTM.slice(0, -9), dipoles: [] }, /\/srs.*a definition in WKT/],
    [{ srs: 'EPSG:4807', poses: [] }, /not in degrees/],
  ])('is refused where it does not fit (%#)', (body, message) => {
    expect(refusal(() => sceneOf(body))).toMatch(message);
  });
});
