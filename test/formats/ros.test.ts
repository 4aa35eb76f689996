import { describe, expect, test } from 'vitest';
import { isRosJson } from '../../src/formats/ros/json.ts';
import { describeShared, readShared } from '../support/shared.ts';
import { expectSurvivesDamage } from './mutations.ts';
import { EAST, header, NORTH, odometry, path, pose, stamped, UNSET, WEST, warningsOf } from './ros-support.ts';
import { refusal, sceneOf } from './support.ts';

const lines = (...documents) => documents.map((document) => JSON.stringify(document)).join('\n');
const publish = (topic, msg) => ({ op: 'publish', topic, msg });
const namesOf = (input, options) => sceneOf(input, options).rows.map(([name]) => name);
const refused = (input, options) => refusal(() => sceneOf(input, options));

describe('ROS messages as JSON', () => {
  const ros1 = { seq: 1, stamp: { secs: 1700000000, nsecs: 1 }, frame_id: '/map' };
  test.each([
    ['Pose', pose(2, 1, NORTH), '0'],
    ['PoseStamped', stamped(7, 2, 1, NORTH), '7.000000000'],
    ['PoseWithCovarianceStamped of ROS 1', { header: ros1, pose: { pose: pose(2, 1, NORTH) } }, '1700000000.000000001'],
    ['Odometry', odometry(7, 2, 1, NORTH), '7.000000000'],
    ['Path', path(pose(2, 1, NORTH)), '0'],
    ['PoseArray', { header: header(7), poses: [pose(2, 1, NORTH)] }, '0'],
  ])('reads a %s alone, in an array and from rosbridge', (_, message, name) => {
    for (const input of [message, [message], publish('/a', message)]) {
      for (const format of [undefined, 'ros']) {
        expect(sceneOf(input, { format })).toMatchObject({ kind: 'poses', rows: [[name, 2, 1, 2, 2]], warnings: [] });
      }
    }
  });

  test('leaves our own JSON and GeoJSON alone', () => {
    const others = [
      { poses: [] },
      { poses: [{ x: 0, y: 0, theta: 0 }], header: {} },
      { poses: [{ position: [0, 0], orientation: 1 }] },
      { poses: 3 },
      { type: 'Feature', geometry: null, topic: 'a', data: {}, ...pose(0, 0) },
      [],
      null,
    ];
    expect(others.filter(isRosJson)).toEqual([]);
    expect(sceneOf({ header: header(0), poses: [] })).toMatchObject({ kind: 'poses', rows: [] });
  });

  test('chooses among the topics of a rosbridge log', () => {
    const log = lines(
      { op: 'subscribe', topic: '/odom', type: 'nav_msgs/Odometry' },
      publish('/odom', odometry(1, 0, 0)),
      publish('/scan', { ranges: [] }),
      { op: 'status', level: 'info', msg: 'ready' },
      publish('/goal', stamped(5, 3, 3)),
      publish('/odom', odometry(2, 1, 0)),
    );
    expect(namesOf(log, { topic: 'odom' })).toEqual(['1.000000000', '2.000000000']);
    expect(refused(log)).toContain('Choose with the option topic: "/goal", "/odom".');
    expect(refused(log, { topic: '/scan' })).toContain('The topic "/scan" has no poses');
    expect(refused(stamped(1, 0, 0), { topic: '/odom' })).toContain('The option topic is for');
  });

  test('takes null for NaN, and lets zeros be left out', () => {
    const short = { pose: { position: { x: 4, y: 5 }, orientation: { w: 1 } } };
    expect(sceneOf([stamped(1, null, 0), short])).toMatchObject({
      rows: [['1', 4, 5, 5, 5]],
      warnings: ['skipped-nan'],
    });
  });

  test('names the place of a fault', () => {
    const faulty = stamped(2, '1', 0);
    expect(refused([stamped(1, 0, 0), faulty])).toContain(
      'At /1/pose/position/x: this is "1", where a ROS message has',
    );
    expect(refused(lines(stamped(1, 0, 0), faulty))).toContain('At line 2: /pose/position/x is "1"');
    expect(refused(path(pose(0, 0), pose(1, 1, { z: 1 })))).toContain('/poses/1/pose/orientation/w: this is missing');
    expect(refused([stamped(1, 0, 0), path(pose(0, 0))])).toContain(
      'At /1: ROS messages with one pose and with a list',
    );
    expect(refused([publish('/a', stamped(1, 0, 0)), stamped(2, 0, 0)])).toContain('At /1: this is an object');
  });

  test('survives damage', () => {
    expectSurvivesDamage(JSON.stringify(path(pose(0, 0, UNSET), pose(2, 1, WEST))), { format: 'ros' });
    expectSurvivesDamage(lines(publish('/a', stamped(1, 0, 0)), publish('/a', stamped(2, 1, 0))), { format: 'ros' });
  });
});

describe('the poses of a topic', () => {
  const stream = (...seconds) => seconds.map((second, at) => stamped(second, at, 0));

  test('are named by stamps that tell them apart, and otherwise by index', () => {
    expect(sceneOf(stream(0, 0, 0))).toMatchObject({
      rows: [
        ['0', 0, 0, 1, 0],
        ['1', 1, 0, 2, 0],
        ['2', 2, 0, 3, 0],
      ],
      warnings: [],
    });
    expect(namesOf(stream(1, 2, 2))).toEqual(['1.000000000', '2.000000000', '2.000000000~2']);
    expect(namesOf(stream(1, 2), { names: 'index' })).toEqual(['0', '1']);
    const trail = { header: header(9), poses: stream(7, 8) };
    expect(namesOf(trail)).toEqual(['0', '1']);
    expect(namesOf(trail, { idProperty: 'stamp' })).toEqual(['7.000000000', '8.000000000']);
  });

  test('must be in one frame, which the option where can choose', () => {
    const mixed = [stamped(0, 0, 0, EAST, 'map'), stamped(0, 1, 0, EAST, 'odom'), stamped(0, 2, 0, EAST, '/map')];
    expect(refused(mixed)).toContain('At /1: this ROS pose is in the frame "odom", and the one at /0 in "map"');
    expect(namesOf(mixed, { where: ['frame_id=map'] })).toEqual(['0', '2']);
    const list = { header: header(0), poses: [stamped(0, 0, 0, EAST, ''), stamped(0, 1, 0, EAST, 'odom')] };
    expect(refused(list)).toContain('At /poses/1: this ROS pose is in the frame "odom"');
  });

  test('get a warning if they are of several bodies', () => {
    const fleet = [odometry(1, 0, 0, EAST, 'a'), odometry(2, 5, 5, EAST, 'b')];
    expect(sceneOf(fleet).warnings).toEqual(['several-bodies']);
    expect(sceneOf(fleet, { where: ['child_frame_id=b'] })).toMatchObject({
      rows: [['2.000000000', 5, 5, 6, 5]],
      warnings: [],
    });
  });

  test('come from the last list, with a warning only if that loses any', () => {
    const [first, longer, other] = [path(pose(0, 0)), path(pose(0, 0), pose(1, 0)), path(pose(5, 5))];
    expect(sceneOf([first, longer, longer, path()])).toMatchObject({
      rows: [
        ['0', 0, 0, 1, 0],
        ['1', 1, 0, 2, 0],
      ],
      warnings: [],
    });
    expect(sceneOf([longer, other])).toMatchObject({ rows: [['0', 5, 5, 6, 5]], warnings: ['skipped-messages'] });
    expect(warningsOf(lines(longer, other))[0]).toContain('It is message 1');
    expect(sceneOf([first, other], { where: ['message=0'] })).toMatchObject({
      rows: [['0', 0, 0, 1, 0]],
      warnings: [],
    });
  });

  test('face along their Path where the orientation is unset', () => {
    const plan = path(pose(0.1, 0, UNSET), pose(0.3, 0.3, UNSET), pose(0.3, 0.3, WEST), pose(0.3, 2, UNSET));
    const rows = [
      ['0', 0.1, 0, 0.3, 0.3],
      ['1', 0.3, 0.3, 0.3, 2],
      ['2', 0.3, 0.3, -0.7, 0.3],
      ['3', 0.3, 2, 0.3, 3.7],
    ];
    expect(sceneOf(plan)).toMatchObject({ rows, warnings: ['guessed-heading'] });
    expect(sceneOf(plan, { frame: 'ned' }).rows[1]).toEqual(['1', 0.3, 0.3, 2, 0.3]);
  });

  test('are skipped elsewhere if the orientation is unset, and refused if none is left', () => {
    const late = [pose(0, 0, UNSET), pose(1, 0)];
    expect(sceneOf(late)).toMatchObject({ rows: [['1', 1, 0, 2, 0]], warnings: ['skipped-no-heading'] });
    expect(refused([pose(0, 0, UNSET), pose(1, 0, UNSET)])).toContain('every quaternion is all zero');
  });

  test('follow the option frame, and the limit', () => {
    const camera = { position: { x: 1, y: 0, z: 5 }, orientation: EAST };
    expect(sceneOf(camera, { frame: 'camera' }).rows).toEqual([['0', 1, 5, 1, 6]]);
    expect(refused(stamped(1, 0, 0, EAST, 'a'.repeat(257)))).toContain('has over 256 characters');
    expect(refused(stream(1, 2, 3), { limits: { maxNodes: 2 } })).toMatch(/^too-large/);
  });
});

describe('rostopic echo -p', () => {
  const headerColumns = (prefix) => ['seq', 'stamp', 'frame_id'].map((field) => `${prefix}header.${field}`);
  const poseColumns = (prefix) => [
    ...[...'xyz'].map((axis) => `${prefix}position.${axis}`),
    ...[...'xyzw'].map((axis) => `${prefix}orientation.${axis}`),
  ];
  const table = (columns, ...rows) =>
    `${[['%time', ...headerColumns('field.'), ...columns].join(','), ...rows].join('\n')}\n`;
  const poses = table(
    poseColumns('field.pose.'),
    '1,0,1700000000000000001,map,0.5,0,0,0,0,0,1',
    '2,1,1700000000000000002,map,2,1,0,0,0,1,0',
  );
  const rows = [
    ['1700000000.000000001', 0.5, 0, 1.5, 0],
    ['1700000000.000000002', 2, 1, 1, 1],
  ];
  const pathColumns = [...headerColumns('field.poses0.'), ...poseColumns('field.poses0.pose.')];
  const pathRow = (length) => ['1,0,5,map', ...Array.from({ length }, (_, at) => `0,0,,${at},1,0,0,0,0,1`)].join(',');

  test.each([
    ['as it is', poses],
    ['with semicolons and decimal commas', poses.replaceAll(',', ';').replace('0.5', '0,5')],
    ['with quotes and CRLF', poses.replace(/[^,\n]+/g, '"$&"').replaceAll('\n', '\r\n')],
    ['with paths that begin with a dot', poses.replace('%time', 'time').replaceAll('field.', '.')],
  ])('is read %s', (_, text) => {
    for (const format of [undefined, 'ros', 'csv'])
      expect(sceneOf(text, { format })).toMatchObject({ rows, warnings: [] });
  });

  test('reads a Path that outgrows its header, and a PoseArray', () => {
    const grown = sceneOf(table(pathColumns, pathRow(1), pathRow(2000), pathRow(0)));
    expect([grown.rows.length, grown.rows[1999], grown.warnings]).toEqual([2000, ['1999', 1999, 1, 2000, 1], []]);
    const array = table(
      [0, 1].flatMap((at) => poseColumns(`field.poses${at}.`)),
      '1,0,5,map,0,0,0,0,0,0,1,2,1,0,0,0,1,0',
    );
    expect(sceneOf(array).rows).toEqual([
      ['0', 0, 0, 1, 0],
      ['1', 2, 1, 1, 1],
    ]);
    expect(refused(table(pathColumns, pathRow(100)), { limits: { maxNodes: 10 } })).toMatch(/^too-large/);
  });

  test('skips nan, and does not name poses by stamps that a spreadsheet has rounded', () => {
    expect(sceneOf(poses.replace('0.5', 'nan'))).toMatchObject({ rows: [rows[1]], warnings: ['skipped-nan'] });
    expect(namesOf(poses.replace(/17\d+/g, '1.7E+18'))).toEqual(['0', '1']);
  });

  test('refuses a row that is cut off, wherever that happens', () => {
    const lastRow = poses.lastIndexOf('\n2,') + 1;
    for (let length = lastRow + 1; length < poses.length - 1; length++) {
      expect(refused(poses.slice(0, length))).toContain('At line 3');
    }
    expect(refused(table(pathColumns, pathRow(2).slice(0, -4)))).toContain('4 and then 10 for each pose');
  });

  test('refuses a header without a whole pose', () => {
    expect(refused(table(['field.range'], '1,0,5,map,3'))).toContain('has no columns of a pose');
    expect(refused(poses.replace('orientation.w', 'other'))).toContain('no column "pose.orientation.w"');
    expect(refused(table([...pathColumns, 'field.cost'], `${pathRow(1)},3`))).toContain('"cost" is out of place');
  });

  test('leaves to the CSV reader what that has always read', () => {
    expect(namesOf(`id,${poseColumns('').join(',')}\na,0,0,0,0,0,0,1`)).toEqual(['a']);
    expect(namesOf('%time,field.a,id,x,y,theta\n1,2,a,0,0,0')).toEqual(['a']);
  });

  test('tells how to read ros2 topic echo --csv, and that works', () => {
    const text = `7,500,odom,base_link,2,1,0,0,0,1,0${',0.0'.repeat(78)}\n`;
    const columns = refused(text).split('columns=')[1];
    expect(sceneOf(text, { columns }).rows).toEqual([['0', 2, 1, 1, 1]]);
    expect(refused('header:\n  stamp:\n    sec: 7\n')).toContain('these ROS messages are YAML');
  });

  test('survives damage', () => {
    expectSurvivesDamage(poses, { format: 'ros' });
    expectSurvivesDamage(table(pathColumns, pathRow(1), pathRow(3)), { format: 'ros' });
  });
});

describeShared('the faults of ROS messages', () => {
  test.each([
    [
      'rostopic.csv',
      [
        ['1700000000.000000001', 0, 0, 1, 0],
        ['1700000000.000000002', 2, 1, 2, 2],
      ],
    ],
    [
      'ros-path.json',
      [
        ['0', 0, 0, 1, 0],
        ['1', 2, 1, 1, 1],
      ],
    ],
  ])('%s', (file, rows) => {
    expect(sceneOf(readShared(`faults/${file}`))).toMatchObject({ rows, warnings: [] });
  });
});
