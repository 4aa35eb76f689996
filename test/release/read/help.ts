// Reads the commands, flags and settings from the command's help. If its layout changes, this file follows it.
import { mapInPairs, runCommand } from '../product.ts';

/** An entry is a line that is indented by two, with the more deeply indented lines after it. */
function entries(help) {
  return [...help.matchAll(/^ {2}(\S.*(?:\n {3,}.*)*)/gm)].map(([, entry]) => {
    const [term, ...rest] = entry.split(/\s{2,}/);
    return { term, text: rest.join(' ') };
  });
}

function flags(help) {
  const found = entries(help).flatMap(({ term, text }) => {
    const [, short, long, value] = term.match(/^(?:(-\w), )?(--[\w-]+)(?: ([<[]))?/) ?? [];
    if (!long) return [];
    const flag = {
      short,
      value: { '<': 'required', '[': 'optional' }[value] ?? 'none',
      choices: text.match(/Takes one of ([^.]+)\./)?.[1].split(', '),
      default: text.match(/default(?: is|:) "?([\w-]+(?:[.,]\d+)*)/)?.[1].replaceAll(',', ''),
    };
    return [[long, flag]];
  });
  return Object.fromEntries(found);
}

/** How few and how many arguments a usage line allows. */
function argumentCounts(help) {
  const usage = help.match(/^Usage: dipolar \S+(.*)/)[1].replace('[options]', '');
  const count = (text) => text.match(/\w+/g)?.length ?? 0;
  return {
    min: count(usage.replace(/\[.*?\]/g, '')),
    max: usage.includes('...') ? Number.MAX_SAFE_INTEGER : count(usage),
  };
}

function settings(help) {
  const found = entries(help).flatMap(({ term, text }) => {
    const [, name, fallback] = term.match(/^(DIPOLAR_\w+) \(default: (.*)\)$/) ?? [];
    if (!name) return [];
    const [, min, max] = text.match(/from (\d+) to (\d+)/) ?? [];
    return [[name, { default: fallback, ...(min && { min: Number(min), max: Number(max) }) }]];
  });
  return Object.fromEntries(found);
}

/** `names` limits the commands that are read, as each one costs a process. */
export async function readHelp(root, names = undefined) {
  const overview = (await runCommand(root, ['--help'])).stdout;
  const listed = entries(overview)
    .map(({ term }) => term.split(' ')[0])
    .filter((name) => /^[a-z][\w-]*$/.test(name) && name !== 'dipolar' && name !== 'help')
    .filter((name) => names?.includes(name) ?? true);
  const pages = Object.fromEntries(
    await mapInPairs(listed, async (name) => [name, (await runCommand(root, [name, '--help'])).stdout]),
  );
  const commands = listed.map((name) => [name, { arguments: argumentCounts(pages[name]), flags: flags(pages[name]) }]);
  return { flags: flags(overview), commands: Object.fromEntries(commands), settings: settings(pages.serve ?? '') };
}
