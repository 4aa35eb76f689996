import { readFileSync } from 'node:fs';
import { PACKAGE_ROOT } from '../base/package-root.ts';

const PACKAGE_JSON = new URL('package.json', PACKAGE_ROOT);

export const VERSION: string = JSON.parse(readFileSync(PACKAGE_JSON, 'utf8')).version;
