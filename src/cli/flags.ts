// Turns an operation's options into flags. Their values stay text, which the operation checks as it does a query string.
import { type Command, Option as Flag } from 'commander';
import type { Option, OptionTable } from '../operations/option.ts';

/** What Commander passes to a command's action: `--pretty`, and the operation's options by their names. */
export type ParsedFlags = { pretty?: boolean } & Record<string, unknown>;

function valuePlaceholder({ schema }: Option<unknown>): string {
  if (schema.type === 'boolean') return '';
  return schema.type === 'string' || schema.type === 'array' ? ' <name>' : ' <number>';
}

/** A flag that is given more than once becomes a list. If its option takes a single value, the operation refuses that. */
export function collectRepeated(value: string, earlier?: string | string[]): string | string[] {
  return earlier === undefined ? value : [earlier, value].flat();
}

/** The option `maxRelations` becomes `--max-relations`. `--maxRelations` works too, but the help does not list it. */
export function addOptionFlags(command: Command, options: OptionTable): void {
  for (const [name, option] of Object.entries(options)) {
    const kebabCase = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const help = option.schema.enum ? `${option.help} Takes ${option.wanted}.` : option.help;
    for (const spelling of new Set([kebabCase, name])) {
      const flag = new Flag(`--${spelling}${valuePlaceholder(option)}`, help).hideHelp(spelling !== kebabCase);
      // In Commander, `required` means that the flag takes a value.
      command.addOption(flag.required ? flag.argParser(collectRepeated) : flag);
    }
  }
}

export function addFlags(command: Command, options: OptionTable): void {
  addOptionFlags(command, options);
  command.addOption(new Flag('--pretty', 'Write tables for reading, as on a terminal.').conflicts('format'));
}
