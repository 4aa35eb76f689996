// The options for reading geometry, whether it is then qualified or stored as a map.
import { FRAMES } from '../../formats/poses/frames.ts';
import type { Unit } from '../../geometry/units.ts';
import { choiceOption, measureOption, type Option, textListOption, textOption } from '../option.ts';

export const LENGTH_UNIT = 'Metres under lonlat or with unit=metre, else the unit of the coordinates.';

const unitSpelling = choiceOption(
  'With metre, distances in options are metres on the ground, in any known reference system. Without it they are map units in a planar one.',
  ['metre', 'meter'],
);
const unit: Option<Unit, 'metre' | 'meter'> = { ...unitSpelling, read: (value) => unitSpelling.read(value) && 'metre' };

/** It is apart from `sceneOptions`, because it is for maps, and not for what is looked up on one. */
export const simplify = measureOption(
  `After \`snap\`, join lines that meet with no third, and drop vertices while the result stays this close to the original. Junctions, loose ends and crossings are kept, and each dipole gets \`sources\`. ${LENGTH_UNIT}`,
);

/** These say how a file is to be understood, and change nothing in it. */
export const readingOptions = {
  idProperty: textOption('The property, tag or column that names an object.'),
  names: choiceOption('Name objects by their place in the file, whatever ids they have.', ['index']),
  crs: choiceOption('Whether coordinates lie in a plane, or are longitude and latitude.', ['planar', 'lonlat']),
  layer: textOption('The layer to read, where a file has several.'),
  topic: textOption('The topic to read, where a ROS bag has several with poses.'),
  where: textListOption(
    'Keep the objects whose properties or tags pass: `key`, `key=a,b` or `key!=a,b`. If it is repeated, all must hold.',
  ),
  columns: textOption(
    "A table's columns in order, joined by commas, with `_` for one to pass over: `x,y,_,theta`. It replaces any header.",
  ),
  frame: choiceOption(
    "The input's axes. enu, the default: x east or right, y north or up. ned: x north, y east, angles clockwise from north; also for latitude first. camera: x right, y down, z ahead. screen: x right, y down. Replies are always enu.",
    FRAMES,
  ),
};

export const sceneOptions = {
  snap: measureOption(
    `First merge end points closer than this, and move an end point that close to a segment onto it. ${LENGTH_UNIT}`,
  ),
  unit,
  ...readingOptions,
};
