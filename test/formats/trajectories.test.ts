import { describe, expect, test } from 'vitest';
import { Problem } from '../../src/base/problem.ts';
import { describeShared, readShared } from '../support/shared.ts';
import { expectSurvivesDamage } from './mutations.ts';
import { warningsOf } from './ros-support.ts';
import { refusal, sceneOf } from './support.ts';
import { lines, posesOf } from './table-support.ts';

const H = Math.SQRT1_2;
const aboutY = (angle) => [0, Math.sin(angle / 2), 0, Math.cos(angle / 2)];
const aboutZ = (angle) => [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)];
const UNTURNED = aboutZ(0);
/** Twenty TUM rows. `pose` gives the position and the quaternion of each. */
const tumOf = (pose) => lines(...Array.from({ length: 20 }, (_, k) => [k, ...pose(k)].join(' ')));

const KITTI = ['1 0 0 0 0 1 0 0 0 0 1 0', '1 0 0 0 0 1 0 0 0 0 1 8', '0 0 1 3 0 1 0 0 -1 0 0 11'];
const EUROC_HEADER =
  '#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y [], q_RS_z [], v_RS_R_x [m s^-1], v_RS_R_y [m s^-1]';
const EUROC = ['1403715524907143168,0,0,1,1,0,0,0,7,7', `1403715524907143169,2,1,1,${H},0,0,${H},7,7`];

describe("a camera's frame", () => {
  const text = lines('1 0 0 0 0 0 0 1', '2 0 0.01 5 0 0 0 1', `3 1 0.03 10 ${aboutY(Math.PI / 3).join(' ')}`);

  test('is suspected, and read once the option names it', () => {
    expect(sceneOf(text).warnings).toEqual(['maybe-camera-frame']);
    expect(sceneOf(text, { frame: 'enu' }).warnings).toEqual([]);
    const poses = [
      ['1', 0, 0, 90],
      ['2', 0, 5, 90],
      ['3', 1, 10, 30],
    ];
    expect(posesOf(text, { frame: 'camera' })).toMatchObject({ poses, warnings: [] });
  });

  test('is handled alike in a table and in g2o', () => {
    const table = `id,x,y,z,qx,qy,qz,qw\n${text.replaceAll(' ', ',')}`;
    for (const other of [table, text.replace(/^(?=\d)/gm, 'VERTEX_SE3:QUAT ')]) {
      expect(sceneOf(other).warnings).toEqual(['maybe-camera-frame']);
      expect(sceneOf(other, { frame: 'camera' }).rows).toEqual(sceneOf(text, { frame: 'camera' }).rows);
    }
    expect(refusal(() => sceneOf('x,y,qx,qy,qz,qw\n0,0,0,0,0,1', { frame: 'camera' }))).toMatch(/needs x, y and z/);
  });

  test('is handled alike with roll, pitch and yaw', () => {
    const table = lines('id,x,y,z,roll,pitch_deg,yaw', '1,0,0,0,0,0,0', '2,0,0.01,5,0,0,0', '3,1,0.03,10,0,60,0');
    expect(sceneOf(table).warnings).toEqual(['maybe-camera-frame']);
    expect(posesOf(table, { frame: 'camera' }).poses).toEqual(posesOf(text, { frame: 'camera' }).poses);
  });

  test('is suspected of a camera that circles an object', () => {
    const circle = tumOf((k) => [-Math.sin(k / 4), 0.3 * Math.cos(k), -Math.cos(k / 4), ...aboutY(k / 4)]);
    expect(sceneOf(circle).warnings).toEqual(['maybe-camera-frame']);
  });

  test.each([
    ['a robot in a corridor', (k) => [k, 0, 0.01 * k, ...UNTURNED]],
    ['a robot on a ramp', (k) => [k, 0, 0.3 * k, ...aboutY(-0.3)]],
    ['a drone that climbs and turns', (k) => [0, 0, k, ...aboutZ(k / 5)]],
    ['a drone that takes off and lands', (k) => [0, 0.01 * k, 10 - Math.abs(k - 10), ...UNTURNED]],
    ['a drone that flies a survey', (k) => [k, k % 5, Math.min(k, 5), ...UNTURNED]],
    ['something that stands still', (k) => [0, 0, 0.001 * k, ...UNTURNED]],
  ])('is not suspected of %s', (_, pose) => {
    expect(sceneOf(tumOf(pose)).warnings).toEqual([]);
  });
});

describe('TUM', () => {
  test('a repeated timestamp gets a suffix', () => {
    const read = posesOf(lines('1.5 0 0 0 0 0 0 1', '1.6 1 0 0 0 0 0 1', '1.6 2 1 0 0 0 0 1'));
    expect([read.poses.map(([name]) => name), read.warnings]).toEqual([['1.5', '1.6', '1.6~2'], ['repeated-id']]);
  });

  test('w first with no header keeps its answer and gets a warning, until the option columns tells', () => {
    const text = tumOf((k) => [k, k, 0, Math.cos(k / 10 + 1), 0, 0, Math.sin(k / 10 + 1)]);
    expect(sceneOf(text).warnings).toEqual(['guessed-columns']);
    expect(sceneOf(text, { columns: 't,x,y,z,qx,qy,qz,qw' })).toMatchObject({ rows: sceneOf(text).rows, warnings: [] });
    expect(sceneOf('1 0 0 0 1 0 0 0\n2 1 0 0 1 0 0 0').warnings).toEqual(['guessed-columns']);
    expect(sceneOf('# time, position, quaternion (w, x, y, z)\n1 0 0 0 0.6 0 0 0.8').warnings).toEqual([
      'guessed-columns',
    ]);
  });

  test('a sensor that is mounted upside down is not suspected of that', () => {
    expect(sceneOf(tumOf((k) => [k, k, 0, Math.cos(k / 10), Math.sin(k / 10), 0, 0])).warnings).toEqual([]);
  });

  test.each([' ', ',', '\t', ';'])('is read as CSV too, with %j between its numbers', (delimiter) => {
    const text = `# a run\n${[1.5, 1, 2, 0, ...aboutZ(Math.PI / 2)].join(delimiter)}`;
    for (const format of [undefined, 'csv']) {
      expect(posesOf(text, { format })).toMatchObject({ poses: [['1.5', 1, 2, 90]], warnings: [] });
    }
  });
});

describe('KITTI', () => {
  test.each([
    ['plain', (row) => row, ['0', '1', '2']],
    ['with commas', (row) => row.replaceAll(' ', ','), ['0', '1', '2']],
    ['with a fourth row', (row) => `${row} 0 0 0 1`, ['0', '1', '2']],
    ['with a frame index', (row, k) => `${10 * k} ${row}`, ['0', '10', '20']],
  ])('%s', (_, write, [a, b, c]) => {
    for (const format of [undefined, 'csv', 'kitti']) {
      const poses = [
        [a, 0, 0, 90],
        [b, 0, 8, 90],
        [c, 3, 11, 0],
      ];
      expect(posesOf(lines(...KITTI.map(write)), { format })).toMatchObject({ poses, warnings: [] });
    }
  });

  test('poses with z up get a warning, whose cure works', () => {
    const text = lines('1 0 0 0 0 1 0 0 0 0 1 0', '0 -1 0 5 1 0 0 9 0 0 1 0.1');
    expect(sceneOf(text).warnings).toEqual(['guessed-columns']);
    expect(sceneOf(text, { frame: 'camera' }).warnings).toEqual([]);
    expect(sceneOf(text, { frame: 'enu' }).rows).toEqual(sceneOf(text).rows);
    const [, columns] = /frame=enu was not applied.*columns=([\w,]+)/.exec(warningsOf(text, { frame: 'enu' })[0]);
    expect(posesOf(text, { columns }).poses[1]).toEqual(['1', 5, 9, 90]);
  });

  test.each([
    [`${KITTI[0]}\n1 0 0 0 0 1 0 0 0 0 1`, /line 2.*12 numbers, and this has 11/],
    [`${KITTI[0]}\n5 ${KITTI[0]}`, /line 2.*12 numbers, and this has 13/],
    [`${KITTI[0]}\n1 0 0 0 0 1 0 0 0 0 -1 0`, /line 2.*no rotation/],
    ['1 2 3 4 5 6 7 8 9 10 11 12', /line 1.*has 12.*option columns/],
  ])('refuses %j', (text, expected) => {
    expect(refusal(() => sceneOf(text))).toMatch(expected);
  });
});

describe('EuRoC', () => {
  const poses = [
    ['1403715524907143168', 0, 0, 0],
    ['1403715524907143169', 2, 1, 90],
  ];

  test.each([undefined, 'csv', 'euroc', 'tum'])('is read under the format %s', (format) => {
    expect(posesOf(lines(EUROC_HEADER, ...EUROC), { format })).toMatchObject({ poses, warnings: [] });
  });

  test('without its header it is a guess, unless it has all its columns or is asked for', () => {
    expect(posesOf(lines(...EUROC))).toMatchObject({ poses, warnings: ['guessed-columns'] });
    expect(posesOf(lines(...EUROC.map((row) => row + ',0'.repeat(7))))).toMatchObject({ poses, warnings: [] });
    expect(posesOf(lines(...EUROC), { format: 'euroc' })).toMatchObject({ poses, warnings: [] });
  });

  test('the table of its inertial sensor is refused', () => {
    const header = '#timestamp [ns],w_RS_S_x [rad s^-1],w_RS_S_y [rad s^-1],a_RS_S_x [m s^-2],a_RS_S_y [m s^-2]';
    expect(refusal(() => sceneOf(`${header}\n1403715524907143168,0,0,9,0`))).toMatch(/no header that is known/);
  });
});

describe('g2o in space', () => {
  test.each([
    lines('VERTEX_SE3:QUAT 0 0 0 0 0 0 0 1', 'VERTEX_SE3:QUAT 1 2 1 0 0 0 1 0'),
    lines('VERTEX3 0 0 0 0 0 0 0', `VERTEX3 1 2 1 0 0.3 0.2 ${Math.PI}`),
  ])('%j', (text) => {
    expect(posesOf(text)).toMatchObject({
      poses: [
        ['0', 0, 0, 0],
        ['1', 2, 1, 180],
      ],
      warnings: [],
    });
    expect(posesOf(text, { frame: 'ned' }).poses[1]).toEqual(['1', 1, 2, 270]);
    expect(sceneOf(`${text}FIX 0`).warnings).toEqual(['skipped-records']);
  });
});

describe.each([
  ['tum', lines('% t x y z qw qx qy qz', '1.5 0 0 0 1 0 0 0', '1.6 1 2 0 0.6 0 0 0.8')],
  ['tum', lines('1.5 0 0 0 0 0 0 1', '1.6 1 2 0 0 0 0.6 0.8')],
  ['kitti', lines(...KITTI)],
  ['euroc', lines(EUROC_HEADER, ...EUROC)],
  ['g2o', lines('VERTEX_SE3:QUAT 0 0 0 0 0 0 0.6 0.8', 'VERTEX3 1 2 1 0 0.3 0.2 1', 'FIX 0')],
])('damaged %s (%#)', (format, text) => {
  test('gives valid poses or is refused', () => {
    expectSurvivesDamage(text, { format });
  });

  test('cut at any length, keeps the positions before the cut or is refused', () => {
    const startsOf = (part) => sceneOf(part, { format }).rows.map((row) => row.slice(0, 3));
    const whole = startsOf(text);
    for (let length = 1; length < text.length; length++) {
      try {
        // Text has no end mark, so a cut within the last number of a row cannot be seen.
        const before = startsOf(text.slice(0, length)).slice(0, -1);
        expect(before).toEqual(whole.slice(0, before.length));
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
      }
    }
  });
});

describeShared('real tables and trajectories', () => {
  test.each([
    ['walls.txt', 1289, []],
    ['human-robot.csv', 364, []],
    ['georeferenced.tum', 1000, []],
    ['repeated-stamps.tum', 807, Array(4).fill('repeated-id')],
    ['drives/09-odometry.txt', 1591, []],
  ])('%s', (file, count, warnings) => {
    const read = sceneOf(readShared(`data/${file}`));
    expect([read.rows.length, read.warnings]).toEqual([count, warnings]);
  });
});
