// Writes docs/settings.md from the table of settings. A test fails while the page is stale.
import { writeFileSync } from 'node:fs';
import { SETTINGS, type Setting } from '../src/base/settings.ts';

function row({ env, fallback, fallbackText, range, help }: Setting<unknown>): string {
  const value = fallbackText ?? (String(fallback) === '' ? 'none' : `\`${fallback}\``);
  return `| \`${env}\` | ${value} | ${range.replace('a whole number from ', '')} | ${help} |`;
}

export function settingsPage(): string {
  return `# Settings

Settings are environment variables. A value outside its range stops the start, with its name and the range.
This page is made from \`src/base/settings.ts\` by \`npm run generate\`.

| Setting | Default | Range | Meaning |
|---|---|---|---|
${Object.values(SETTINGS).map(row).join('\n')}
`;
}

if (process.argv[1] === import.meta.filename)
  writeFileSync(new URL('../docs/settings.md', import.meta.url), settingsPage());
