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
