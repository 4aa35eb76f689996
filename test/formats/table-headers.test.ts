import { describe, expect, test } from 'vitest';
import { expectSurvivesDamage } from './mutations.ts';
import { networksOf, refusal, sceneOf } from './support.ts';
import { lines, posesOf } from './table-support.ts';

const H = Math.SQRT1_2;
const QUARTER = Math.PI / 2;

describe('a header says which column is which', () => {
  test.each([
    `# time x y z qw qx qy qz\n5 1 2 3 ${H} 0 0 ${H}`,
    `% time x y z qw qx qy qz\n5 1 2 3 ${H} 0 0 ${H}`,
    `%time,x,y,z,qw,qx,qy,qz\n5,1,2,3,${H},0,0,${H}`,
    `# run 7\n#timestamp\ttx\tty\ttz\tq_w\tq_x\tq_y\tq_z\n# recorded in the yard\n5\t1\t2\t3\t${H}\t0\t0\t${H}`,
    `# Format: t, x, y, z, qw, qx, qy, qz\n5 1 2 3 ${H} 0 0 ${H}`,
    `# columns = [t x y z qw qx qy qz]\n5;1;2;3;${H};0;0;${H}`,
    `# t [s] x [m] y [m] z [m] qw qx qy qz\n5 1 2 3 ${H} 0 0 ${H}`,
    `t [s] x [m] y [m] z [m] qw qx qy qz\n5 1 2 3 ${H} 0 0 ${H}`,
    `# t qx qy qz qw x y z\n5 0 0 ${H} ${H} 1 2 3`,
    `# t tx ty tz w x y z\n5 1 2 3 ${H} 0 0 ${H}`,
    `# t x y z w qx qy qz\n5 1 2 3 ${H} 0 0 ${H}`,
    `# t x y z qx qy qz qw Pr11 Pr12\n5 1 2 3 0 0 ${H} ${H} 1 1`,
    `${'# licence\n'.repeat(80)}# t x y z qw qx qy qz\n5 1 2 3 ${H} 0 0 ${H}`,
    `pos_x,pos_y,pos_z,quat.w,quat.x,quat.y,quat.z,vel_x,vel_y\n1,2,3,${H},0,0,${H},7,8`,
    `posX,posY,rotW,rotX,rotY,rotZ\n1,2,${H},0,0,${H}`,
    `x,y,orientation.w,orientation.x,orientation.y,orientation.z\n1,2,${H},0,0,${H}`,
    `# t x y z w x y z\n5 1 2 3 ${H} 0 0 ${H}`,
    'utm_n,utm_e,theta_deg\n2,1,90',
    `/odom/position/x,/odom/position/y,/odom/orientation/yaw,/odom/twist/linear/x,/odom/twist/linear/y\n1,2,${QUARTER},7,8`,
    `x,y,qz,qw\n1,2,${H},${H}`,
    `# 5f2c\n# s_m; x_m; y_m; psi_rad; kappa_radpm; vx_mps\n0;1;2;${QUARTER};0;8`,
    `# time x y z roll pitch yaw speed\n5 1 2 3 0.1 0.2 ${QUARTER} 1`,
    `# x y theta\n1,2,${QUARTER}`,
    `x_m,y_m,z_m,phi,theta,psi_rad,yaw_rate\n1,2,3,0.1,0.2,${QUARTER},9`,
    'robot_x,robot_y,steering_angle,robot_yaw_deg\n1,2,5,90',
    'x_m,y_m,dir_x,dir_y\n1,2,0,1',
    `# x, y, theta\n# m, m, rad\n1,2,${QUARTER}\n% 3,4,0`,
    `# we log x, y, theta\nt,x,y,theta\n5,1,2,${QUARTER}`,
  ])('%j', (text) => {
    for (const format of [undefined, 'csv']) {
      const { poses, warnings } = posesOf(text, { format });
      expect([poses.map((pose) => pose.slice(1)), warnings]).toEqual([[[1, 2, 90]], []]);
    }
  });

  test('a TUM file with w first keeps its timestamps as names', () => {
    const text = lines('# time x y z qw qx qy qz', '1 0 0 0 1 0 0 0', `2 4 0 0 ${H} 0 0 ${H}`, '3 4 3 0 0 0 0 1');
    expect(posesOf(text).poses).toEqual([
      ['1', 0, 0, 0],
      ['2', 4, 0, 90],
      ['3', 4, 3, 180],
    ]);
  });

  test('a numbered quaternion is read in the usual order, with a warning', () => {
    const expected = { poses: [['0', 1, 2, 90]], warnings: ['guessed-columns'] };
    expect(posesOf(`x,y,q[0],q[1],q[2],q[3]\n1,2,${H},0,0,${H}`)).toMatchObject(expected);
    expect(posesOf(`x,y,q1,q2,q3,q4\n1,2,0,0,${H},${H}`)).toMatchObject(expected);
  });

  test.each([
    'x1_m,y1_m,x2_m,y2_m\n0,0,4,1',
    'x,y,x_end,y_end\n0,0,4,1',
    '# px py qx qy\n0 0 4 1',
    '# x and y coordinates\n0 0 4 1',
    '# x, y in metres\n0,0,4,1',
    '# x, y\n0,0,4,1',
    '# x y x y\n0 0 4 1',
    '# start, end\n0,0,4,1',
    '# geometry\n0,0,4,1',
    '#,x1,y1,x2,y2\n1,0,0,4,1',
    'Lat, Lon\nx1,y1,x2,y2\n0,0,4,1',
  ])('%j is a segment', (text) => {
    expect(sceneOf(text).rows).toEqual([['0', 0, 0, 4, 1]]);
  });

  test.each([
    '# position x y and orientation of the robot',
    '# plot x y using gnuplot very quickly now',
    '# t x y z a b c d',
    '# x, y, theta',
  ])('%j is no header of a TUM file', (comment) => {
    expect(posesOf(`${comment}\n5 1 2 3 0 0 ${H} ${H}`)).toMatchObject({ poses: [['5', 1, 2, 90]], warnings: [] });
  });

  test('a remark above WKT is no header', () => {
    expect(sceneOf('# two words\na,"LINESTRING(0 0,1 1)"').rows).toEqual([['a', 0, 0, 1, 1]]);
  });

  test('names may begin with a comment mark, and a cell that a spreadsheet could not compute is refused', () => {
    expect(sceneOf('#id,x1,y1,x2,y2\n#a,0,0,1,1\n%b,0,0,1,2\nc,0,0,1,3').rows.map(([id]) => id)).toEqual([
      '#a',
      '%b',
      'c',
    ]);
    expect(networksOf('#from,relation,to\n#a,errs,b\nb,ells,c', { calculus: 'dra-f' })[0].nodes).toEqual([
      '#a',
      'b',
      'c',
    ]);
    expect(refusal(() => sceneOf('x1,y1,x2,y2\n#N/A,0,1,1'))).toMatch(/line 2.*not a number/);
  });

  test.each([
    ['a_x,a_y,w_x,w_y\n1,2,3,4', /no header that is known/],
    ['robot_x,robot_y,goal_x,goal_y\n1,2,3,4', /line 1.*both be meant.*option columns/],
    ['# robot_x robot_y goal_x goal_y v\n1 2 3 4 5', /line 1.*both be meant/],
    ['x,y,lat,lon\n1,2,3,4', /both be meant/],
  ])('refuses %j', (text, expected) => {
    expect(refusal(() => sceneOf(text))).toMatch(expected);
  });
});

describe('north, east and the compass', () => {
  const ROWS = ['0,0,0,0', `10,0,0,${QUARTER}`, `10,5,0,${QUARTER}`];
  test.each(['north,east,down,yaw', 'x_north,y_east,z_down,psi', 'PN,PE,PD,Yaw', 'x_ned,y_ned,z_ned,yaw'])(
    '%s is ned under any frame',
    (header) => {
      for (const frame of [undefined, 'enu', 'ned', 'screen']) {
        const { poses, warnings } = posesOf(lines(header, ...ROWS), { frame });
        expect(warnings).toEqual([]);
        expect(poses).toEqual([
          ['0', 0, 0, 90],
          ['1', 0, 10, 0],
          ['2', 5, 10, 0],
        ]);
      }
    },
  );

  test('down turns a quaternion too', () => {
    expect(posesOf(`north,east,down,qw,qx,qy,qz\n1,2,3,${H},0,0,${H}`).poses).toEqual([['0', 2, 1, 0]]);
  });

  test.each([undefined, 'ned', 'screen', 'camera'])('named axes keep their meaning under the frame %s', (frame) => {
    for (const header of ['lat1,lon1,lat2,lon2', 'northing,easting,northing_end,easting_end']) {
      expect(sceneOf(`${header}\n50,8,51,9`, { frame }).rows).toEqual([['0', 8, 50, 9, 51]]);
    }
  });

  test('a heading beside latitude and longitude is doubtful until the frame is given', () => {
    const text = lines('lat,lon,heading', '22.3,114.17,0', `22.301,114.17,${QUARTER}`);
    const read = (frame) => {
      const { poses, warnings } = posesOf(text, { frame });
      return [poses[0].slice(1, 3), poses.map((pose) => pose[3]), warnings];
    };
    expect(read()).toEqual([[114.17, 22.3], [0, 90], ['maybe-compass']]);
    expect(read('enu')).toEqual([[114.17, 22.3], [0, 90], []]);
    expect(read('ned')).toEqual([[114.17, 22.3], [90, 0], []]);
  });

  test.each([
    ['lat,lon,yaw', ['maybe-compass']],
    ['north,east,yaw', ['maybe-compass']],
    ['easting,northing,heading', ['maybe-compass']],
    ['lon,lat,theta', []],
    ['east,north,yaw', []],
    ['x,y,heading', []],
  ])('%s gets %j', (header, warnings) => {
    expect(sceneOf(`${header}\n1,2,1`).warnings).toEqual(warnings);
  });

  test.each(['heading', 'heading_deg', 'Heading (°)'])('a %s in degrees needs the frame', (name) => {
    const text = lines(`lat,lon,${name}`, '0,0,0', '0,1,90', '0,2,270');
    expect(refusal(() => sceneOf(text))).toMatch(/compass bearing.*frame=ned/);
    const { poses, warnings } = posesOf(text, { frame: 'ned' });
    expect([poses.map((pose) => pose[3]), warnings]).toEqual([[90, 0, 180], []]);
  });

  test('the whole column has one unit, and a doubtful unit is reported', () => {
    expect(posesOf('x,y,heading\n0,0,3\n0,1,90', { frame: 'ned' }).poses[0][3]).toBe(87);
    expect(sceneOf('x,y,heading\n0,0,7', { frame: 'ned' }).warnings).toEqual(['guessed-columns']);
  });

  test.each(['bearing', 'course', 'azimuth_deg'])('a %s on a map is clockwise from north', (name) => {
    expect(posesOf(`lat,lon,${name}\n0,0,270`)).toMatchObject({ poses: [['0', 0, 0, 180]], warnings: [] });
  });

  test('latitudes in radians are converted where their names say so', () => {
    expect(sceneOf(`lat_rad,lon_rad\n0,0\n${Math.PI / 4},${QUARTER}`).rows).toEqual([['0', 0, 0, 90, 45]]);
  });
});

describe('the option columns', () => {
  const WAYPOINTS = lines('0,0,0.5,0', '3,0,0.5,0.4', '6,2,0.5,0.9');

  test.each([
    WAYPOINTS,
    `a,b,c,d\n${WAYPOINTS}`,
    `x1,y1,x2,y2\n${WAYPOINTS}`,
    `# x1 y1 x2 y2\n${WAYPOINTS.replaceAll(',', ' ')}`,
    `sep=;\nRechts;Hoch;Höhe;Winkel\n${WAYPOINTS.replaceAll(',', ';').replaceAll('.', ',')}`,
  ])('replaces any header: %j', (text) => {
    const { poses, warnings } = posesOf(text, { columns: 'x, y, _, theta' });
    expect(warnings).toEqual([]);
    expect(poses).toEqual([
      ['0', 0, 0, 0],
      ['1', 3, 0, 22.9183],
      ['2', 6, 2, 51.5662],
    ]);
  });

  test.each([
    [`5 1 2 3 ${H} 0 0 ${H}`, 't,x,y,z,qw,qx,qy,qz', '5'],
    [`5 1 2 3 ${H} 0 0 ${H}`, '_,pos_x,pos_y,_,q_w,q_x,q_y,q_z', '0'],
    ['0 -1 0 1 1 0 0 2 0 0 1 3', 'dx,_,_,x,dy,_,_,y,_,_,_,_', '0'],
    [`#timestamp,p_RS_R_x,p_RS_R_y,p_RS_R_z,q_RS_w,a,b,c\n5,1,2,3,0,0,${H},${H}`, 'time,x,y,z,qx,qy,qz,qw', '5'],
    ['%time,field.x,field.y,field.theta\n5,1,2,90', '_,x,y,yaw_deg', '0'],
    ['a,2,1,7,0', 'id,north,east,down,yaw', 'a'],
  ])('applies to %j as %s', (text, columns, name) => {
    expect(posesOf(text, { columns })).toMatchObject({ poses: [[name, 1, 2, 90]], warnings: [] });
  });

  test('names a column of WKT, and one that another option uses', () => {
    const text = 'a,road,"LINESTRING(0 0,1 1)"\nb,rail,"LINESTRING(0 0,2 1)"';
    expect(sceneOf(text, { columns: 'id,kind,wkt', where: ['kind=rail'] }).rows).toEqual([['b', 0, 0, 2, 1]]);
  });

  test.each([
    ['x,y,_,thetta', /"thetta", which is unknown/],
    ['x,y,_,qw', /"qw", which is unknown or of no use/],
    ['x,y,,theta', /"", which is unknown/],
    ['x,why,_,theta', /no whole geometry/],
    ['x,y,x,theta', /both be meant/],
    ['x,y,theta', /line 1.*3 names, and this row has 4 cells/],
    ['x,y,_,_,theta', /line 1.*5 names, and this row has 4 cells/],
  ])('refuses %s', (columns, expected) => {
    expect(refusal(() => sceneOf(WAYPOINTS, { columns }))).toMatch(expected);
  });

  test('does not take a damaged first row for the header, and is refused where there is no table', () => {
    const columns = 'x,y,_,theta';
    expect(refusal(() => sceneOf(`o,0,0,0\n${WAYPOINTS}`, { columns }))).toMatch(/line 1.*"o" is not a number/);
    expect(refusal(() => sceneOf(`0,0,0\n${WAYPOINTS}`, { columns }))).toMatch(/line 1.*3 cells/);
    expect(refusal(() => sceneOf('LINESTRING(0 0,1 1)', { columns }))).toMatch(/is for a table/);
  });
});

describe('four numbers with no header', () => {
  const table = (count, row) => lines(...Array.from({ length: count }, (_, k) => row(k)));
  const around = (k, radius) => [radius * Math.cos(k / 9), radius * Math.sin(k / 9)];

  test.each([
    ['x, y, z, yaw', lines('0,0,0.5,0', '3,0,0.5,0.4', '6,2,0.5,0.9')],
    ['x, y, z, yaw in degrees', lines('0,0,2,0', '3,0,2,45', '6,2,2,90')],
    ['x, y, yaw, speed', table(40, (k) => [...around(k, 3), k / 9, 1 + (k % 3)])],
    ['x, y and two widths', table(20, (k) => [...around(k, 30), 1.1, 1.1])],
    ['t, x, y, theta', table(30, (k) => [k / 10, ...around(k, 8), k / 9])],
    ['a remark that speaks of poses', lines('# x, y and yaw, then the speed', '0,0,1,1')],
    ['a timestamp first', lines('1700000000,1,2,0', '1700000001,2,2,0')],
  ])('%s gets a warning, unless the option says that it is segments', (_, text) => {
    expect(sceneOf(text).warnings).toEqual(['guessed-columns']);
    expect(sceneOf(text, { columns: 'x1,y1,x2,y2' })).toMatchObject({ rows: sceneOf(text).rows, warnings: [] });
  });

  test.each([
    ['a room', lines('0,0,4,0', '4,0,4,3', '4,3,0,3', '0,3,0,0')],
    ['parallel lines', table(20, (k) => [0, k / 4, 100, k / 4])],
    ['rays', table(20, (k) => [0, 0, ...around(k, 5)])],
    ['a junction', lines('0,0,4.99,5', '10,0,5.01,5', '5,10,5,5.01')],
    ['cross-sections', table(20, (k) => [...around(k, 10), ...around(k, 14)])],
    ['a curve', table(20, (k) => [...around(k, 1), ...around(k + 1, 1)])],
    ['scattered segments', table(30, (k) => [7, 11, 13, 17].map((factor) => ((k * k + 1) * factor) % 23.5))],
  ])('%s gets none', (_, text) => {
    expect(sceneOf(text).warnings).toEqual([]);
  });
});

test.each(['nan', '-nan', 'NaN', 'nan(ind)', '-nan(ind)', '1.#QNAN', '-1.#IND00'])(
  'a row with %s is skipped',
  (nan) => {
    for (const text of [
      `x,y,theta\n${nan},0,0\n1,2,0`,
      `x,y,theta\n0,0,${nan}\n1,2,0`,
      `${nan},${nan},${nan},${nan}\n1,2,2,2`,
      `0 ${Array(7).fill(nan).join(' ')}\n1 1 2 0 0 0 0 1`,
      `${Array(12).fill(nan).join(' ')}\n0 0 1 1 0 1 0 0 -1 0 0 2`,
      `VERTEX_SE2 0 ${nan} ${nan} ${nan}\nVERTEX_SE2 1 1 2 0`,
      `VERTEX_SE3:QUAT 0 0 0 0 ${nan} 0 0 1\nVERTEX_SE3:QUAT 1 1 2 0 0 0 0 1`,
      `LINESTRING(0 0,${nan} ${nan})\nLINESTRING(1 2,2 2)`,
    ]) {
      expect(sceneOf(text), text).toMatchObject({ rows: [['1', 1, 2, 2, 2]], warnings: ['skipped-nan'] });
    }
  },
);

test('the poses of each vehicle are a track of their own', () => {
  const { dipoles } = sceneOf(lines('vehicle_id,x,y,theta', 'a,0,0,0', 'b,5,5,0', 'a,1,0,0', 'b,5,6,0'));
  const tracks = dipoles.map(({ track }) => track);
  expect(tracks.map((track) => tracks.indexOf(track))).toEqual([0, 1, 0, 1]);
});

test.each([
  [{ format: 'csv', frame: 'camera' }, 'x,y,z,roll,pitch_deg,yaw\n0,0,0,0,0,0\n1,0,5,0.1,30,0.2\n'],
  [{ format: 'csv' }, '# log\n% t [s] pos_x pos_y q_w q_x q_y q_z\n1,0,0,1,0,0,0\n2,1,nan,0.6,0,0,0.8\n'],
  [{ format: 'csv', frame: 'ned' }, 'lat;lon;heading\n1,5;2;90\n1,6;2;3\n'],
  [{ format: 'csv', columns: 'id,x,y,_,theta' }, 'Title\na,b,c,d,e\n"p",0,0,1,1\nq,1,2,,3\n'],
])('a damaged table gives valid geometry or is refused (%j)', (options, text) => {
  expectSurvivesDamage(text, options);
});
