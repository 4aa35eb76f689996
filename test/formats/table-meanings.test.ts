import { describe, expect, test } from 'vitest';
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
