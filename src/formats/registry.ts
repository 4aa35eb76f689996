// Look-ups in the list of formats.
import type { Format } from './format.ts';
import { FORMATS } from './index.ts';

type Listed = (typeof FORMATS)[number];

export type FormatName = Listed['name'];

type NameWith<Member extends keyof Format> = Member extends unknown
  ? Extract<Listed, Record<Member, unknown>>['name']
  : never;

const formats: readonly (Format & { name: FormatName })[] = FORMATS;
const byName = new Map(formats.map((format) => [format.name, format]));

export function formatNamed(name: FormatName): Format {
  return byName.get(name) as Format;
}

/** The names of the formats that have any of these readers or writers, in the order of the list. */
export function namesWith<Member extends keyof Format>(...members: Member[]): readonly NameWith<Member>[] {
  const found = formats.filter((format) => members.some((member) => member in format));
  return found.map(({ name }) => name as NameWith<Member>);
}

/** The name of the first format in the list that passes a test. */
export function findFormat(test: (format: Format) => boolean | undefined): FormatName | undefined {
  return formats.find(test)?.name;
}

/** The media type that a reply in this format carries. */
export function mediaTypeOfFormat(name: FormatName): string {
  return formatNamed(name).mediaTypes[0];
}

/** Whether a reply in this format holds its own verdict and warnings. Otherwise they go in headers or to stderr. */
export function holdsVerdict(name: FormatName): boolean {
  return formatNamed(name).writeDocument !== undefined;
}
