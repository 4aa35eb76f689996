import type { Content, ReadContext } from './source.ts';
import { asBuffer, checkSize, decodeText } from './text/decode.ts';

/**
 * Content as sniffers and readers get it. A binary format takes `bytes` and a text format takes `text`. The text is
 * decoded when it is first asked for, so a binary file is never decoded and a text file only once.
 */
export class Input {
  private decoded?: string;

  constructor(
    private readonly source: Content,
    private readonly context: ReadContext,
  ) {
    checkSize(source.content, context.limits);
  }

  /** False if the caller gave a string, which cannot be a binary file. */
  get givenAsBytes(): boolean {
    return typeof this.source.content !== 'string';
  }

  /** The content as it came. A string is encoded as UTF-8. */
  get bytes(): Buffer {
    const { content } = this.source;
    return typeof content === 'string' ? Buffer.from(content) : asBuffer(content);
  }

  /** The decoded content. Asking for it refuses content that is empty or is not text. */
  get text(): string {
    this.decoded ??= decodeText(this.source, this.context);
    return this.decoded;
  }
}
