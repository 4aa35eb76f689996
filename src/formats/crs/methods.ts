// Translates a projection's method and parameters from the names of WKT into those of PROJ. OGC, ESRI and EPSG each
// have their own names. A method or a parameter that is not listed here makes the projection one that we cannot compute.
import { nameKey, type Projection } from './definition.ts';

/** In degrees and metres. */
export interface Parameters {
  easting?: number;
  northing?: number;
  height?: number;
  longitude?: number;
  latitude?: number;
  parallel1?: number;
  parallel2?: number;
  azimuth?: number;
  rotation?: number;
  scale?: number;
  xScale?: number;
  yScale?: number;
  sphereType?: number;
}

export type Quantity = 'length' | 'angle' | 'number';

/** The patterns are for names as `nameKey` gives them. */
const PARAMETERS: [RegExp, keyof Parameters, Quantity][] = [
  [/^(falseeasting|eastingat(falseorigin|projectioncentre))$/, 'easting', 'length'],
  [/^(falsenorthing|northingat(falseorigin|projectioncentre))$/, 'northing', 'length'],
  [/^(projectionplaneorigin)?height$/, 'height', 'length'],
  [/^(centralmeridian|longitudeof((natural|false)?origin|center|projectioncentre))$/, 'longitude', 'angle'],
  [/^(centralparallel|latitudeof((natural|false)?origin|center|projectioncentre))$/, 'latitude', 'angle'],
  [/^((pseudo)?standardparallel1|latitudeof(1st|pseudo)?standardparallel)$/, 'parallel1', 'angle'],
  [/^(standardparallel2|latitudeof2ndstandardparallel)$/, 'parallel2', 'angle'],
  [/^(azimuth(ofinitialline|atprojectioncentre)?|colatitudeofconeaxis)$/, 'azimuth', 'angle'],
  [/^(rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation)$/, 'rotation', 'angle'],
  [/^scalefactor(at|on|$)/, 'scale', 'number'],
  [/^xscale$/, 'xScale', 'number'],
  [/^yscale$/, 'yScale', 'number'],
  [/^auxiliaryspheretype$/, 'sphereType', 'number'],
];

export function parameterNamed(name: string): { role: keyof Parameters; quantity: Quantity } | undefined {
  const key = nameKey(name);
  const found = PARAMETERS.find(([pattern]) => pattern.test(key));
  return found && { role: found[1], quantity: found[2] };
}

type Method = (given: Parameters) => Projection | undefined;
type Extra = Record<string, number | true | undefined>;

/** A method with the parameters that all have, and those that `extra` adds, replaces or leaves undefined. */
function method(name: string, extra: (given: Parameters) => Extra = () => ({})): (given: Parameters) => Projection {
  return (given) => {
    const { easting = 0, northing = 0, longitude = 0, latitude = 0, scale } = given;
    const all: Extra = { x_0: easting, y_0: northing, lon_0: longitude, lat_0: latitude, k_0: scale, ...extra(given) };
    const defined = Object.entries(all).filter((entry): entry is [string, number | true] => entry[1] !== undefined);
    return { method: name, parameters: Object.fromEntries(defined) };
  };
}

function spherical(ellipsoidal: (given: Parameters) => Projection): Method {
  return (given) => (given.sphereType ? undefined : { ...ellipsoidal(given), sphere: 'equatorial' });
}

const twoParallels = ({ latitude, parallel1 = latitude, parallel2 = parallel1 }: Parameters): Extra => ({
  lat_0: latitude ?? 0,
  lat_1: parallel1,
  lat_2: parallel2,
});
const trueScaleParallel = ({ parallel1 }: Parameters): Extra => ({ lat_ts: parallel1 });

const southOrientated: Method = ({ easting = 0, northing = 0, ...rest }) => ({
  ...method('tmerc')({ ...rest, easting: -easting, northing: -northing }),
  axes: 'west-south',
});

/** ESRI writes a system whose axes point west and south with a negative scale. */
const transverseMercator: Method = ({ scale = 1, ...rest }) =>
  scale < 0 ? southOrientated({ ...rest, scale: -scale }) : method('tmerc')({ ...rest, scale });

/** The latitude is either a pole, or a parallel on which the scale is true. */
const polarStereographic = method('stere', ({ latitude = 90, parallel1 = latitude }) => ({
  lat_0: parallel1 < 0 ? -90 : 90,
  lat_ts: Math.abs(parallel1) === 90 ? undefined : parallel1,
}));

function obliqueMercator(falseOrigin: 'natural' | 'centre'): Method {
  return (given) => {
    // The Swiss and Hungarian grids are written as this method with a right angle, which its formulas cannot take.
    if (given.azimuth === 90 && (given.rotation ?? 90) === 90) {
      return falseOrigin === 'centre' ? method('somerc')(given) : undefined;
    }
    return method('omerc', ({ longitude, azimuth, rotation = azimuth }) => ({
      lon_0: undefined,
      lonc: longitude,
      alpha: azimuth,
      gamma: rotation,
      no_uoff: falseOrigin === 'natural' || undefined,
    }))(given);
  };
}

/** ESRI gives the axes as a mirroring and a rotation. The other dialects list them, and the reader applies that. */
const krovak: Method = (given) => {
  const { xScale, yScale = 1, rotation = 0 } = given;
  const projection = method('krovak')(given);
  if (xScale === undefined || (xScale === -1 && yScale === 1 && rotation === 90)) return projection;
  return xScale === 1 && yScale === 1 && rotation === 0 ? { ...projection, axes: 'south-west' } : undefined;
};

const METHODS: [RegExp, Method][] = [
  [/^(transversemercator(complex|3d)?|gausskruger)$/, transverseMercator],
  [/^transversemercatorsouthorientated$/, southOrientated],
  [/^lambert(conformalconic|conicconformal)([12]sp(belgium)?)?$/, method('lcc', twoParallels)],
  [/^albers(conicequalarea|equalarea)?$/, method('aea', twoParallels)],
  [/^equidistantconic$/, method('eqdc', twoParallels)],
  [/^mercator([12]sp|variant[ab])?$/, method('merc', trueScaleParallel)],
  [/^(mercatorauxiliarysphere|popularvisualisationpseudomercator)$/, spherical(method('merc', trueScaleParallel))],
  [/^behrmann$/, method('cea', () => ({ lat_ts: 30 }))],
  [/^(lambert)?cylindricalequalarea$/, method('cea', ({ parallel1 = 0 }) => ({ lat_ts: parallel1 }))],
  [/^(equidistantcylindrical(spherical)?|equirectangular|platecarree)$/, spherical(method('eqc', trueScaleParallel))],
  [/^equidistantcylindricalellipsoidal$/, method('eqc', trueScaleParallel)],
  [/^lambertazimuthalequalarea$/, method('laea')],
  [/^lambertazimuthalequalareaspherical$/, (given) => ({ ...method('laea')(given), sphere: 'authalic' })],
  [/^(modified)?azimuthalequidistant$/, method('aeqd')],
  [/^(oblique|double)stereographic$/, method('sterea')],
  [/^stereographic$/, method('stere')],
  [/^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/, polarStereographic],
  [
    /^(hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/,
    obliqueMercator('natural'),
  ],
  [/^(hotineobliquemercator(variantb|azimuthcenter)|rectifiedskeworthomorphiccenter)$/, obliqueMercator('centre')],
  [/^krovak(northorientated)?$/, krovak],
  [/^cassini(soldner)?$/, method('cass')],
  [/^(american)?polyconic$/, method('poly')],
  [/^newzealandmapgrid$/, method('nzmg')],
  [/^labordeobliquemercator$/, method('labrd', ({ azimuth }) => ({ azi: azimuth }))],
  [/^(colombiaurban|igacplanocartesiano)$/, method('col_urban', ({ height }) => ({ h_0: height }))],
  [/^sinusoidal$/, method('sinu')],
  [/^equalearth$/, method('eqearth')],
];

export function projectionOf(methodName: string, given: Parameters): Projection | undefined {
  const key = nameKey(methodName);
  return METHODS.find(([pattern]) => pattern.test(key))?.[1](given);
}
