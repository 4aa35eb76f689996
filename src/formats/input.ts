import { Problem } from '../base/problem.ts';
import { unpack } from './archive/unpack.ts';
import { checkStatedFormat } from './detect.ts';
import type { FormatName } from './registry.ts';
import type { Content, ReadContext, Siblings } from './source.ts';
import { asBuffer, checkSize, decodeText } from './text/decode.ts';

/**
 * Content as sniffers and readers get it. A binary format takes `bytes` and a text format takes `text`. The text is
 * decoded when it is first asked for, so a binary file is never decoded and a text file only once. A file that
 * comes gzipped, or alone in a zip archive, is unpacked. Content that contradicts the format stated for it is refused.
 */
export class Input {
  private readonly source: Content;
  private decoded?: string;

  constructor(
    source: Content & { format?: FormatName },
    private readonly context: ReadContext,
  ) {
    const { content } = source;
    checkSize(content, context.limits);
    this.source = typeof content === 'string' ? source : { ...source, content: unpack(asBuffer(content), context) };
    if (source.format) checkStatedFormat(this, source.format);
  }

  /** The text encoding that the sender states, for a binary format with text in it. */
  get charset(): string | undefined {
    return this.source.charset;
  }

  get siblings(): Siblings | undefined {
    return this.source.siblings;
  }

  /** False if the caller gave a string, which cannot be a binary file. */
  get givenAsBytes(): boolean {
    return typeof this.source.content !== 'string';
  }

  /** The content, not decoded. A string is encoded as UTF-8. */
  get bytes(): Buffer {
    const { content } = this.source;
    return typeof content === 'string' ? Buffer.from(content) : asBuffer(content);
  }

  /** Whether `text` can be had. */
  get isText(): boolean {
    try {
      return this.text !== '';
    } catch (error) {
      if (error instanceof Problem) return false;
      throw error;
    }
  }

  /** The decoded content. Asking for it refuses content that is empty or is not text. */
  get text(): string {
    this.decoded ??= decodeText(this.source, this.context);
    return this.decoded;
  }
}
