// Turns the files that the user opens, and the options typed beside them, into the body and the options of a request.
import { zipSync } from 'fflate';

export interface MapFile {
  body: File;
  options: Record<string, string[]>;
}

const READING_OPTIONS = 'input charset layer topic where columns frame names idProperty crs snap unit'.split(' ');
/** A value may have blanks and ampersands in it, so those separate options only before the name of one. */
const BEFORE_OPTION = new RegExp(`\\s*&\\s*(?=\\w+=)|\\s+(?=(?:${READING_OPTIONS.join('|')})=)`);

function parseOptions(text: string): MapFile['options'] {
  const options = new Map<string, string[]>();
  for (const option of text.trim().split(BEFORE_OPTION).filter(Boolean)) {
    const [, name, value] = /^(\w+)=(.*)$/.exec(option) ?? [];
    if (!name) throw new Error(`Write each option as name=value, such as topic=/odom, and not as "${option}".`);
    if (!READING_OPTIONS.includes(name)) {
      throw new Error(`"${name}" is no option for reading a file. Those are ${READING_OPTIONS.join(', ')}.`);
    }
    options.set(name, [...(options.get(name) ?? []), value]);
  }
  return Object.fromEntries(options);
}

/** A Shapefile is several files, and the service takes them as one zip. */
async function zipShapefile(files: readonly File[]): Promise<File> {
  const main = files.find(({ name }) => /\.shp$/i.test(name));
  if (!main) throw new Error('Drop one file at a time, or the files of a Shapefile together.');
  const entries = await Promise.all(files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]));
  return new File([zipSync(Object.fromEntries(entries), { level: 0 })], `${main.name}.zip`);
}

export async function mapFileOf(files: readonly File[], optionsText: string): Promise<MapFile> {
  return { options: parseOptions(optionsText), body: files.length === 1 ? files[0] : await zipShapefile(files) };
}
