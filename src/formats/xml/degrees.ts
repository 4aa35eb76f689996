// Longitudes and latitudes as the XML formats write them.
import { Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { readNumber } from '../text/numbers.ts';
import type { XmlElement } from './parse.ts';

const NOT_A_NUMBER = /^[+-]?nan$/i;

/** `where` begins the message if the text is no number: "in a KML position". */
export function readDegrees(text: string, where: string, limits: Limits): number {
  if (NOT_A_NUMBER.test(text)) return Number.NaN;
  try {
    return readNumber(text, limits);
  } catch (error) {
    throw error instanceof Problem ? new Problem(error.code, `${where}, ${error.message}`) : error;
  }
}

/** Reads the attributes `lon` and `lat`. `what` is the element in words: "a GPX point". */
export function readLonLat({ attributes }: XmlElement, what: string, limits: Limits): [lon: number, lat: number] {
  const [lon, lat] = [attributes.lon?.trim(), attributes.lat?.trim()];
  if (!lon || !lat) throw new Problem('invalid-input', `${what} has no ${lon ? 'lat' : 'lon'}. Give both, in degrees.`);
  const where = `in ${what}`;
  return [readDegrees(lon, where, limits), readDegrees(lat, where, limits)];
}
