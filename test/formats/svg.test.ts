import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { manualPictures } from '../../scripts/write-pictures.ts';
import { COLOURS, GREY } from '../../src/formats/svg/marks.ts';
import { writeSvg } from '../../src/formats/svg/write.ts';
import { parseExact } from '../../src/geometry/exact/coordinate.ts';
import { exampleDipoles } from '../../src/operations/tables/examples.ts';
import { catalog } from '../support/catalog.ts';
import { useServer } from '../support/server.ts';

const exact = (value) => (typeof value === 'string' ? parseExact(value, 1000) : value);
const dipole = (id, ...xy) => ({ id, start: xy.slice(0, 2).map(exact), end: xy.slice(2).map(exact) });
const draw = (dipoles, rest = {}) => [...writeSvg({ dipoles, crs: 'planar', objects: 'dipoles', ...rest })].join('');

/** What a reader of the picture sees: each arrow's dot, tip and width. */
function arrowsIn(svg) {
  const pattern =
    /<title>([^<]*)<\/title><path [^>]*width="(.*?)"\/><circle cx="(.*?)" cy="(.*?)".*?points="(\S+) (\S+)/g;
  return [...svg.matchAll(pattern)].map(([, name, ...numbers]) => {
    const [width, x1, y1, x2, y2] = numbers.map(Number);
    return { name, width, x1, y1, x2, y2 };
  });
}

describe('the picture', () => {
  test('shows left and right truly and stays inside the canvas, for every relation of dra-fp', () => {
    const calculus = catalog.get('dra-fp');
    for (const name of calculus.names) {
      const [a, b] = arrowsIn(draw(exampleDipoles(calculus, [name])));
      const side = ({ x1, y1, x2, y2 }, x, y) => {
        const area = (y2 - y1) * (x - x1) - (x2 - x1) * (y - y1);
        return Math.abs(area) < 5 ? '0' : area > 0 ? 'l' : 'r';
      };
      const seen = side(a, b.x1, b.y1) + side(a, b.x2, b.y2) + side(b, a.x1, a.y1) + side(b, a.x2, a.y2);
      expect(seen, name).toBe(name.slice(0, 4).replace(/[^lr]/g, '0'));
      for (const { x1, y1, x2, y2 } of [a, b]) {
        expect(Math.min(x1, x2, y1, y2, 240 - x1, 240 - x2, 180 - y1, 180 - y2), name).toBeGreaterThan(10);
      }
    }
  });

  test.each([
    ['huge', (n) => n * 8e307 - 8e307],
    ['tiny', (n) => Number(`${n}e-320`)],
    ['beyond doubles', (n) => `${n}e500`],
    ['far from the origin', (n) => `1${'0'.repeat(40)}${n}`],
    ['fractional', (n) => `${n}/3`],
  ])('is the same for %s coordinates', (_kind, change) => {
    const figure = (at) => [dipole('A', ...[0, 0, 2, 0].map(at)), dipole('B', ...[2, 0, 1, 2].map(at))];
    expect(draw(figure(change))).toBe(draw(figure((n) => n)));
  });

  test('shows a square on the ground as a square', () => {
    const [east, north] = arrowsIn(
      draw([dipole('E', 10, 60, 10.002, 60), dipole('N', 10, 60, 10, 60.001)], { crs: 'lonlat' }),
    );
    expect(east.x2 - east.x1).toBeCloseTo(north.y1 - north.y2, 1);
  });

  test('tells equal dipoles apart without moving them', () => {
    const svg = draw(['A', 'B', 'C'].map((id) => dipole(id, 0, 0, 1, 0)));
    const arrows = arrowsIn(svg);
    expect(new Set(arrows.map(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2].join())).size).toBe(1);
    expect(arrows[0].width).toBeGreaterThan(arrows[1].width);
    expect(arrows[1].width).toBeGreaterThan(arrows[2].width);
    expect(new Set(svg.match(/<text x=".*?" y=".*?"/g)).size).toBe(3);
  });

  test('gives oriented points one length, and intervals a row each', () => {
    const [a, b] = arrowsIn(draw([dipole('a', 0, 0, 900, 0), dipole('b', 1, 1, 1, 1.001)], { objects: 'points' }));
    expect([a.x2 - a.x1, a.y2 - a.y1]).toEqual([b.y1 - b.y2, b.x2 - b.x1]);
    const [c, d] = arrowsIn(draw([dipole('c', 0, 0, 0, 1), dipole('d', 0, 1, 0, 3)], { objects: 'intervals' }));
    expect([c.x2, c.y2, d.x2 - d.x1]).toEqual([d.x1, c.y1, expect.closeTo(2 * (c.x2 - c.x1), 1)]);
    expect(d.y1).toBeGreaterThan(c.y1);
  });

  test.each(['dipoles', 'points', 'intervals'])('has only finite coordinates for any count of %s', (objects) => {
    for (const count of [0, 1, 4, 151]) {
      const dipoles = Array.from({ length: count }, (_, i) => dipole(`n${i}`, 0, 0, i ? 1e-300 : 1e300, 0));
      const svg = draw(dipoles, { objects });
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
      expect(arrowsIn(svg)).toHaveLength(count);
    }
  });

  test('keeps names as text', () => {
    const [{ name }] = arrowsIn(draw([dipole('<a>&"\0\u001b\ud800\uffff😀', 0, 0, 1, 0)]));
    expect(name).toBe('&#60;a&#62;&#38;&#34;\\u0000\\u001b\\ud800\\uffff😀');
  });

  test('has colours that stand out on white and on near black', () => {
    // This is WCAG's relative luminance plus 0.05, so the quotient of two values is their contrast ratio.
    const luminance = (colour) =>
      [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => {
        const value = Number.parseInt(colour.substr(1 + 2 * channel, 2), 16) / 255;
        return sum + weight * ((value + 0.055) / 1.055) ** 2.4;
      }, 0.05);
    for (const colour of [...COLOURS, GREY]) {
      expect(
        Math.min(luminance('#ffffff') / luminance(colour), luminance(colour) / luminance('#0d1117')),
        colour,
      ).toBeGreaterThan(3.5);
    }
  });

  test("the manual's pictures are those that scripts/write-pictures.ts writes", () => {
    for (const [name, text] of Object.entries(manualPictures(catalog))) {
      expect(readFileSync(new URL(`../../docs/pictures/${name}`, import.meta.url), 'utf8'), name).toBe(text);
    }
  });
});

describe('format=svg', () => {
  const server = useServer();
  const names = ({ body }) => arrowsIn(body.toString()).map(({ name }) => name);
  const network = (...pairs) => ({
    calculus: 'dra-fp',
    constraints: pairs.map(([from, to]) => ({ from, to, relations: ['errs'] })),
  });

  test('draws examples, geometry and networks', async () => {
    const example = await server.http.get('/v1/calculi/dra-fp/examples/errs/efbs/rrrb').accept('image/svg+xml');
    expect(example.type).toBe('image/svg+xml');
    expect(example.body.toString()).toContain('<title>A errs B, B efbs C, A rrrb C</title>');
    expect(names(example)).toEqual(['A', 'B', 'C']);
    expect(names(await server.http.post('/v1/qualify?format=svg').send('id,start,end\nx,1,2\n'))).toEqual(['x']);
    expect(names(await server.http.post('/v1/consistency?format=svg').send(network('pq')))).toEqual(['p', 'q']);
  });

  test('draws matches on what lies around them', async () => {
    await server.http.put('/v1/maps/m').send('id,x1,y1,x2,y2\nu,0,0,0,4\nv,0,4,4,4\nnear,1,1,2,1\nfar,90,0,99,0\n');
    const picture = (pattern) => server.http.post('/v1/maps/m/matches?format=svg').send(pattern);
    const greyLines = ({ body }) => /opacity="0.5" d="(.*?)"/.exec(body.toString())[1].match(/M/g).length;
    const [one, none] = [await picture(network('pq')), await picture(network('pq', 'qr'))];
    expect([names(one), greyLines(one)]).toEqual([['p = u', 'q = v'], 1]);
    expect([names(none), greyLines(none)]).toEqual([[], 4]);
    expect(none.body.toString()).toContain('<title>0 matches');
  });

  test.each([
    ['svg', '<title>inconsistent</title>'],
    ['geojson', '"features":[]'],
  ])('gives a refuted network an empty %s and its verdict', async (format, content) => {
    const body = JSON.stringify(network('pq', 'qp'));
    const reply = await fetch(`${server.url}/v1/consistency?format=${format}`, { method: 'POST', body });
    expect([reply.status, reply.headers.get('dipolar-status')]).toEqual([200, 'inconsistent']);
    expect(await reply.text()).toContain(content);
  });
});
