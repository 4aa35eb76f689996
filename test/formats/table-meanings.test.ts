import { describe, expect, test } from 'vitest';
import { warningsOf } from './ros-support.ts';
import { refusal, sceneOf } from './support.ts';
import { lines, posesOf } from './table-support.ts';

describe('cells', () => {
  test('a column named __proto__ is a property like any other', () => {
    const { dipoles } = sceneOf(lines('__proto__,x1,y1,x2,y2', 'a,0,0,1,1', 'b,0,0,1,2'));
    expect(dipoles.map(({ properties }) => JSON.stringify(properties))).toEqual([
      '{"__proto__":"a"}',
      '{"__proto__":"b"}',
    ]);
  });

  test('decimal marks may not be mixed, whichever comes first', () => {
    for (const rows of [
      ['0.5;0;0', '0,5;0;0'],
      ['0,5;0;0', '0.5;0;0'],
    ]) {
      expect(refusal(() => posesOf(lines('x;y;theta', ...rows)))).toMatch(/line 3.*one decimal mark/);
    }
  });
});

describe('a row of units', () => {
  test.each([
    ['time,x,y,yaw', 's,m,m,deg', '0,1,2,3'],
    ['time;pos_x;pos_y;yaw_angle', '[s];[m];[m];[°]', '0;1;2;3'],
    ['x\ty\ttheta\tmode', '(mm)\t(mm)\t(degrees)\t', '1\t2\t3\tauto'],
    ['# t x y yaw', '# s m m deg', '0 1 2 3'],
    ['"x","y","theta"', '"m","m","deg"', '1,2,3'],
  ])('under %s is believed', (...rows) => {
    expect(posesOf(lines(...rows))).toMatchObject({ poses: [['0', 1, 2, 3]], warnings: [] });
  });

  test('is refused if the unit of the angle is unknown', () => {
    expect(refusal(() => sceneOf(lines('x;y;yaw', 'm;m;Grad', '1;2;3')))).toMatch(/line 2.*"Grad" is no unit/);
  });

  test('may stand above segments and lines, but is no excuse for a damaged row', () => {
    expect(sceneOf(lines('x1,y1,x2,y2', 'm,m,m,m', '0,0,1,1')).rows).toEqual([['0', 0, 0, 1, 1]]);
    expect(sceneOf(lines('lat,lon', 'degrees_north,degrees_east', '52,4', '53,5')).rows).toEqual([['0', 4, 52, 5, 53]]);
    expect(refusal(() => sceneOf(lines('x1,y1,x2,y2', 'm,0,2,2', '0,0,1,1')))).toMatch(/line 2.*not a number/);
    expect(refusal(() => sceneOf(lines('x1,y1,x2,y2', '0,0,1,1', 'm,m,m,m')))).toMatch(/line 3.*not a number/);
  });
});

describe('four numbers with no known header', () => {
  test.each([
    ['waypoints from the origin', lines('0,0,0,0', '5,0,0,1.57', '5,5,0,3.14')],
    ['waypoints in degrees', lines('0,0,10,0', '50,0,10,90', '50,50,10,180', '0,50,10,270')],
    ['unknown names', lines('# cx,cy,wl,wr', '0,0,5,6', '4,0,5,6')],
    ['unknown names between blanks', lines('# cx cy wl wr', '0 0 5 6', '4 0 5 6')],
  ])('are doubted: %s', (_, text) => {
    expect(sceneOf(text).warnings).toContain('guessed-columns');
    expect(sceneOf(text, { columns: 'x,y,_,_' }).warnings).toEqual([]);
  });

  test('are not doubted under a remark of four words', () => {
    expect(sceneOf(lines('# walls next to lobby', '0 0 5 6', '4 0 5 6')).warnings).toEqual([]);
  });
});

describe('the direction of travel', () => {
  /** Half a circle, counter-clockwise from (10, 0). `row` gets a position and the direction there, from east. */
  const arc = (row) =>
    Array.from({ length: 32 }, (_, k) => row(10 * Math.cos(k / 10), 10 * Math.sin(k / 10), k / 10 + Math.PI / 2));
  const facingNorth = { warnings: [], poses: expect.arrayContaining([['0', 10, 0, 90]]) };

  test.each([
    ['north', Math.PI / 2],
    ['east', 0],
  ])("shows that a race line's psi counts from %s", (_, zero) => {
    const rows = arc((x, y, angle) => `0; ${x}; ${y}; ${angle - zero}; 0.1`);
    expect(posesOf(lines('# s_m; x_m; y_m; psi_rad; kappa_radpm', ...rows))).toMatchObject(facingNorth);
  });

  test('leaves alone a body that looks sideways', () => {
    const rows = arc((x, y, angle) => `${x},${y},${angle - Math.PI / 2}`);
    expect(posesOf(lines('x,y,psi', ...rows))).toMatchObject({
      warnings: [],
      poses: expect.arrayContaining([['0', 10, 0, 0]]),
    });
    expect(sceneOf(lines('x,y,theta', ...[0, 1, 2, 3, 4, 5].map((y) => `0,${y},0`))).warnings).toEqual([]);
  });

  test('betrays a compass beside x and y, and the warning has the cure', () => {
    const text = lines('x,y,heading', ...arc((x, y, angle) => `${x},${y},${Math.PI / 2 - angle}`));
    expect(warningsOf(text)).toEqual([expect.stringMatching(/compass bearing.*name x and y east and north/)]);
    expect(sceneOf(text, { frame: 'enu' }).warnings).toEqual([]);
    expect(posesOf(text, { frame: 'ned', columns: 'east,north,heading' })).toMatchObject(facingNorth);
  });
});

describe('a frame in the names', () => {
  const row = '10,5,-1,0';

  test.each([
    ['x (north),y (east),z (down),yaw', 90],
    ['x[N],y[E],z[D],theta', 90],
    ['north,east,alt,yaw_ned', 90],
    ['north,east,down,yaw_enu', 0],
  ])('is believed: %s', (header, heading) => {
    expect(posesOf(lines(header, row))).toMatchObject({ poses: [['0', 5, 10, heading]], warnings: [] });
  });

  test.each(['x,y,down,yaw', 'x,y,z (down),theta', 'x,y,z,yaw_ned'])('leaves x and y in doubt: %s', (header) => {
    expect(posesOf(lines(header, row))).toMatchObject({ poses: [['0', 10, 5, 0]], warnings: ['maybe-compass'] });
    expect(posesOf(lines(header, row), { frame: 'ned' })).toMatchObject({ poses: [['0', 5, 10, 90]], warnings: [] });
  });
});

test.each([
  ['x,y,yaw [mrad]', `1,2,${500 * Math.PI}`],
  ['x,y,yaw_cdeg', '1,2,9000'],
  ['east,north,azimuth (gon)', '1,2,0'],
  ['x,y,theta_gon', '1,2,100'],
  ['# t x y z qr qi qj qk', '0 1 2 3 0.70710678 0 0 0.70710678'],
  ['x,y,z,q_real,q_i,q_j,q_k', '1,2,3,0.70710678,0,0,0.70710678'],
  ['x,y,z,qs,qx,qy,qz', '1,2,3,0.70710678,0,0,0.70710678'],
])('the heading under %s is read as its names say', (...rows) => {
  expect(posesOf(lines(...rows))).toMatchObject({ poses: [['0', 1, 2, 90]], warnings: [] });
});

describe('where, on a table of positions', () => {
  const rows = ['0 0 1', '1 0 2', '9 9 0', '1 1 1', '2 1 1'];
  const kept = [
    [0, 0, 1, 0],
    [1, 0, 1, 1],
    [1, 1, 2, 1],
  ];

  test.each(['fix!=0', 'fix=1,2'])('%s keeps rows, and the line runs through them', (condition) => {
    const scene = sceneOf(lines('x y fix', ...rows), { where: [condition] });
    expect(scene.rows.map((row) => row.slice(1))).toEqual(kept);
    expect(scene.warnings).toEqual([]);
  });

  test('does not drop a track for one of its rows, and keeps the indexes of the tracks', () => {
    const text = lines('track_id x y fix', 'a 7 7 0', 'a 8 8 0', ...rows.map((row) => `b ${row}`));
    expect(sceneOf(text, { where: ['fix=1,2'], names: 'index' }).rows).toEqual(
      kept.map((row, at) => [`1:${at}`, ...row]),
    );
  });
});

test.each([['x,y\n0,0\n1,0\n,\n1,1\n2,2\n,\n'], ['x\ty\tz\r\n0\t0\t5\r\n1\t0\t5\r\n\t\t\r\n1\t1\t5\r\n2\t2\t5\r\n']])(
  'a line breaks at a row of empty coordinates in %j',
  (text) => {
    expect(sceneOf(text)).toMatchObject({
      rows: [
        ['0:0', 0, 0, 1, 0],
        ['0:3', 1, 1, 2, 2],
      ],
      warnings: ['skipped-nan'],
    });
  },
);

test('the numbers by which pandas names columns are doubted, and the option columns replaces them', () => {
  const text = lines('0,1,2,3', '1.5,2.5,0.5,1.0');
  expect(sceneOf(text)).toMatchObject({
    rows: [
      ['0', 0, 1, 2, 3],
      ['1', 1.5, 2.5, 0.5, 1],
    ],
    warnings: ['guessed-columns'],
  });
  expect(sceneOf(text, { columns: 'x1,y1,x2,y2' })).toMatchObject({ rows: [['0', 1.5, 2.5, 0.5, 1]], warnings: [] });
  expect(sceneOf(lines('0,1,2,3', '1.5,2,0,1'), { columns: 'x1,y1,x2,y2' }).rows).toHaveLength(2);
});
