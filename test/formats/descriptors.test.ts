// Adding a format takes a descriptor and a line in the list. These tests add a made-up binary format to the list,
// change nothing else, and look for it wherever formats are used.
import { Command } from 'commander';
import { describe, expect, test, vi } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { addOperationCommands } from '../../src/cli/commands.ts';
import { executeOnFile } from '../../src/cli/input-format.ts';
import { FORMATS } from '../../src/formats/index.ts';
import { negotiate } from '../../src/http/negotiate.ts';
import { routeSchema } from '../../src/http/route-schema.ts';
import { qualify } from '../../src/library/index.ts';
import { operationNamed } from '../../src/operations/index.ts';
import { execute, newContext } from '../../src/operations/operation.ts';
import { catalog } from '../support/catalog.ts';
import { refusal } from './support.ts';

vi.mock('../../src/formats/index.ts', async (importOriginal) => {
  // A mark of two bytes, and then four bytes for each segment. The zero bytes in it would be refused as text.
  const packed = {
    name: 'packed',
    title: 'Packed segments',
    mediaTypes: ['application/x-packed', 'application/vnd.packed'],
    extensions: ['.pkd'],
    sniffBytes: (bytes) => bytes[0] === 0xf7 && bytes[1] === 0,
    readGeometry({ bytes }, draft) {
      for (let at = 2; at < bytes.length; at += 4) {
        draft.addSegment({ place: { line: 1 } }, [bytes[at], bytes[at + 1]], [bytes[at + 2], bytes[at + 3]]);
      }
    },
    writeDrawing: ({ dipoles }) => [dipoles.flatMap(({ start, end }) => [...start, ...end]).join(' ')],
  };
  return { FORMATS: [...(await importOriginal()).FORMATS, packed] };
});

const COORDINATES = [0, 0, 4, 0, 4, 0, 4, 3];
const MARKED = Uint8Array.from([0xf7, 0, ...COORDINATES]);
/** The sniffer does not recognise this, so it is read only if something else selects the reader. */
const UNMARKED = Uint8Array.from([0, 0, ...COORDINATES]);
const CONSTRAINTS = [{ from: '0', to: '1', relations: ['ells'] }];

const operation = operationNamed('qualify');
const context = () => newContext(catalog, DEFAULT_LIMITS);
const textOf = ({ chunks }) => [...chunks].join('');
const constraintsOf = (reply) => JSON.parse(textOf(reply)).constraints;
const post = (content, headers, query = {}) =>
  execute(operation, { body: { content }, options: negotiate(operation, headers, query) }, context());

describe('a format that is added to the list', () => {
  test('is detected from its bytes, and leaves the detection of text as it was', () => {
    expect(qualify(MARKED).constraints).toEqual(CONSTRAINTS);
    expect(qualify(Buffer.from('LINESTRING(0 0, 4 0)\nLINESTRING(4 0, 4 3)')).constraints).toEqual(CONSTRAINTS);
    expect(refusal(() => qualify(UNMARKED))).toMatch(/^invalid-input/);
  });

  test('is selected by its name and by each of its media types', () => {
    expect(qualify(UNMARKED, { input: 'packed' }).constraints).toEqual(CONSTRAINTS);
    for (const type of ['application/x-packed', 'application/vnd.packed']) {
      expect(constraintsOf(post(UNMARKED, { 'content-type': type }))).toEqual(CONSTRAINTS);
    }
  });

  test("is selected by a file's extension, and detected under another format's extension", () => {
    const readFile = (content, file) => executeOnFile(operation, { body: { content } }, file, context());
    expect(constraintsOf(readFile(UNMARKED, 'walls.PKD'))).toEqual(CONSTRAINTS);
    expect(constraintsOf(readFile(MARKED, 'walls.csv'))).toEqual(CONSTRAINTS);
  });

  test('is written when Accept or the format option asks for it', () => {
    expect(textOf(post(MARKED, { accept: 'application/x-packed' }))).toBe(COORDINATES.join(' '));
    expect(textOf(post(MARKED, {}, { format: 'packed' }))).toBe(COORDINATES.join(' '));
  });

  test('is offered in the OpenAPI document and in the help', () => {
    const { querystring, body, response } = routeSchema(operation);
    expect(querystring.properties.input.enum).toContain('packed');
    expect(querystring.properties.format.enum).toContain('packed');
    expect(Object.keys(body.content)).toContain('application/x-packed');
    expect(Object.keys(response[200].content)).toContain('application/x-packed');
    const program = new Command();
    addOperationCommands(program);
    const help = program.commands.find((command) => command.name() === 'qualify').helpInformation();
    expect(help).toMatch(/Packed\s+segments.*--input.*packed/s);
  });

  test('is neither offered nor read where it has no reader', () => {
    const closure = operationNamed('closure');
    expect(JSON.stringify(routeSchema(closure))).not.toContain('packed');
    const close = (options) => refusal(() => execute(closure, { body: { content: MARKED }, options }, context()));
    expect(close({})).toMatch(/^invalid-input This is geometry/);
    expect(close({ input: 'packed' })).toMatch(/^unsupported-format .* is not read here/);
  });
});

test('no two formats share a name, an extension, or a media type other than text/plain', () => {
  const claims = FORMATS.flatMap(({ name, extensions, mediaTypes }) => [name, ...extensions, ...mediaTypes]);
  const specific = claims.filter((claim) => claim !== 'text/plain');
  expect(specific).toEqual([...new Set(specific.map((claim) => claim.toLowerCase()))]);
});
