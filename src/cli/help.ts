import { Help } from 'commander';
import type { Setting } from '../base/settings.ts';

const INDENT = '      ';

export function settingsHelp(settings: Record<string, Setting<unknown>>): string {
  const width = (process.stdout.columns || 80) - INDENT.length;
  const entries = Object.values(settings).map(({ env, help, range, fallback, fallbackText }) => {
    const text = new Help().boxWrap(`${help} Takes ${range}.`, width).replace(/^/gm, INDENT);
    return `  ${env} (default: ${fallbackText ?? (String(fallback) || 'none')})\n${text}`;
  });
  return `\nSettings, from the environment:\n${entries.join('\n')}`;
}
