/**
 * The folder that holds package.json. This module lies two folders below it in src, in dist and in every bundle, so
 * other modules find their files from here, wherever they lie themselves.
 */
export const PACKAGE_ROOT = new URL('../../', import.meta.url);
