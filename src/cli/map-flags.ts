// The flags that name a search's map and say how to read it. Each of those is an option of a stored map with `map-`
// before it, so `--map-where` filters the map, and `--where` the input.
import { type Command, Option as Flag } from 'commander';
import { Problem } from '../base/problem.ts';
import type { OptionTable } from '../operations/option.ts';
import { addOptionFlags, collectRepeated } from './flags.ts';
import type { MapFile } from './thread-messages.ts';

/** Commander turns `--map-id-property` into `mapIdProperty`. */
const MAP_FLAG = /^map[A-Z]/;

/** A map is not written out, and the time for preparing it is that of the search. */
const NOT_FOR_MAP = ['format', 'timeoutMs'];

/** A flag that only the map has is easily typed without its prefix, and Commander would suggest some other flag. */
function refuseWithoutPrefix(command: Command, name: string): void {
  if (command.options.some((flag) => flag.attributeName() === name)) return;
  command.addOption(new Flag(`--${name} [value]`).hideHelp()).on(`option:${name}`, () => {
    throw new Problem('invalid-input', `--${name} is no option of the search. For the map, give --map-${name}.`);
  });
}

/** Call this after the search's own flags have been added. */
export function addMapFlags(command: Command, options: OptionTable): void {
  const offered = Object.entries(options).filter(([name]) => !NOT_FOR_MAP.includes(name));
  const prefixed = offered.map(([name, option]) => [`map${name[0].toUpperCase()}${name.slice(1)}`, option]);
  command.optionsGroup('The map:');
  command.requiredOption(
    '--map <file>',
    'The map, in any format of geometry. With -, standard input.',
    collectRepeated,
  );
  addOptionFlags(command, Object.fromEntries(prefixed));
  for (const [name] of offered) refuseWithoutPrefix(command, name);
}

/** Separates the map's flags from the options of the search. `input` is the name of the input's file. */
export function splitMapFlags(
  { map: file, ...flags }: Record<string, unknown>,
  input: string | undefined,
): { map: MapFile; options: Record<string, unknown> } {
  if (Array.isArray(file)) {
    throw new Problem('invalid-input', '--map is given more than once. A search takes one map, so merge the files.');
  }
  if (file === '-' && (input ?? '-') === '-') {
    throw new Problem('invalid-input', 'The map and the input cannot both be standard input. Name a file for one.');
  }
  const map: MapFile = { file: String(file), options: { timeoutMs: flags.timeoutMs } };
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(flags)) {
    if (MAP_FLAG.test(name)) map.options[name[3].toLowerCase() + name.slice(4)] = value;
    else options[name] = value;
  }
  return { map, options };
}
