// An operation's options as flags. Their values stay text: the operation checks them, as it does a query string's.
import { type Command, Option as Flag } from 'commander';
import type { Option, OptionTable } from '../operations/option.ts';

function placeholder({ schema }: Option<unknown>): string {
  if (schema.type === 'boolean') return '';
  return schema.type === 'string' || schema.type === 'array' ? ' <name>' : ' <number>';
}

/** A flag given twice becomes a list, which an option that takes one value refuses. */
function collect(value: string, earlier?: string | string[]): string | string[] {
  return earlier === undefined ? value : [earlier, value].flat();
}

/** `maxRelations` is `--max-relations`, and `--maxRelations` too. */
export function addFlags(command: Command, options: OptionTable): void {
  for (const [name, option] of Object.entries(options)) {
    const dashed = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const help = option.schema.enum ? `${option.help} Takes ${option.wanted}.` : option.help;
    for (const spelling of new Set([dashed, name])) {
      const flag = new Flag(`--${spelling}${placeholder(option)}`, help).hideHelp(spelling !== dashed);
      command.addOption(flag.required ? flag.argParser(collect) : flag);
    }
  }
  command.addOption(new Flag('--pretty', 'Write tables for reading, as on a terminal.').conflicts('format'));
}
