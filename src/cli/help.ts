// The part of a command's help that lists the environment variables it reads.
import { Help } from 'commander';
import type { Setting } from '../base/settings.ts';

const INDENT = '      ';
const DEFAULT_WIDTH = 80;

export function settingsHelp(settings: Record<string, Setting<unknown>>): string {
  const width = (process.stdout.columns || DEFAULT_WIDTH) - INDENT.length;
  const entries = Object.values(settings).map(({ env, help, range, fallback, fallbackText }) => {
    const defaultValue = fallbackText ?? (String(fallback) || 'none');
    const description = new Help().boxWrap(`${help} Takes ${range}.`, width);
    return `  ${env} (default: ${defaultValue})\n${description.replace(/^/gm, INDENT)}`;
  });
  return `\nSettings, from the environment:\n${entries.join('\n')}`;
}
