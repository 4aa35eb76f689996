// Made-up input for the requests that are recorded.
export const constraint = (from, relations, to, id = undefined) => ({ from, to, relations: relations.split(' '), id });
export const network = (calculus, ...constraints) => ({ calculus, constraints });

/** Closure decides its third pair, so it has one scenario and one explanation. */
export const CHAIN = network('dra-fp', constraint('a', 'errs', 'b', 'one'), constraint('b', 'efbs', 'c', 'two'));
export const REFUTED = network('dra-fp', ...CHAIN.constraints, constraint('a', 'sese', 'c', 'three'));
export const LOOSE = network('allen', constraint('x', 'b m', 'y'), constraint('y', 'o d', 'z'));
export const TURN = network('dra-fp', constraint('in', 'errs', 'out'));
/** It is closed, and yet it cannot be drawn. */
export const UNDRAWABLE = network(
  'dra-fp',
  ...['A rrll+ B', 'A flll C', 'A flll D', 'B flll C', 'B flll D', 'C rlll D'].map((row) => {
    const [from, relation, to] = row.split(' ');
    return constraint(from, relation, to);
  }),
);
/** It has more scenarios than anyone can wait for. */
export const OPEN = { calculus: 'dra-fp', nodes: [...'abcdefghij'], constraints: [] };

export const SEGMENTS = {
  dipoles: [
    { id: 'a', start: [0, 0], end: [0, 2] },
    { id: 'b', start: [0, 2], end: [3, 2] },
    { id: 'c', start: [3, 2], end: [5, 2] },
    { id: 'd', start: [4, 1], end: [4.5, 6] },
  ],
};
export const RATIONALS = {
  dipoles: [
    { id: 'third', start: [0, 0], end: [1, '1/3'] },
    { id: 'onward', start: [1, '1/3'], end: [3, 1] },
    { id: 'huge', start: ['12345678901234567890123', -0.1], end: [1e-30, '-22/7'] },
  ],
};
export const POSES = {
  poses: [
    { id: 'dock', x: 0, y: 0, theta: 0 },
    { id: 'door', x: 4, y: 1.5, direction: [0, 1] },
    { id: 'desk', x: '-7/3', y: 5, direction: [-2, -1] },
  ],
};
export const INTERVALS = {
  intervals: [
    { id: 'load', start: 0, end: 2.5 },
    { id: 'drive', start: 2.5, end: '22/3' },
  ],
};

const feature = (properties, ...coordinates) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates },
});
export const STREETS = {
  type: 'FeatureCollection',
  features: [
    feature(
      { ref: 'Mühlweg', lanes: 2, lit: true, tags: { old: [1, null] } },
      [8.1, 50.1],
      [8.1, 50.101],
      [8.102, 50.101],
    ),
    feature({ ref: '<b>"東" & co</b>', width: 3.25, note: null }, [8.102, 50.101], [8.103, 50.103]),
  ],
};

/** These are in US survey feet. The last is 50 feet from the second, which is less than 20 m. */
export const GRID_STREETS = {
  srs: 'EPSG:2249',
  dipoles: [
    { id: 'north', start: [760000, 2960000], end: [760000, 2960300] },
    { id: 'east', start: [760000, 2960300], end: [760400, 2960300] },
    { id: 'apart', start: [760200, 2960350], end: [760400, 2960500] },
  ],
};

export const OSM = `<osm version="0.6">
  <node id="1" lat="50.1" lon="8.1"/><node id="2" lat="50.101" lon="8.1"/><node id="3" lat="50.101" lon="8.102"/>
  <way id="7"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="residential"/></way>
  <way id="8"><nd ref="3"/><nd ref="1"/><tag k="highway" v="footway"/></way>
</osm>`;

export const get = (path, headers = undefined) => ({ path, headers });
export const send = (method, path, body = undefined, headers = undefined) => ({ method, path, body, headers });
export const post = (path, body, headers = undefined) => send('POST', path, body, headers);
export const graphql = (query, variables = undefined) => post('/graphql', { query, variables });

/** A request with the members of its answer whose values are not promised. */
export const ask = (request, ...varying) => ({ request, ...(varying.length > 0 && { varying }) });

export function inFormats(formats, request, ...varying) {
  const joint = request.path.includes('?') ? '&' : '?';
  const others = formats.split(' ').map((format) => ({ ...request, path: `${request.path}${joint}format=${format}` }));
  return [request, ...others].map((each) => ask(each, ...varying));
}
