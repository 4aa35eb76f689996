// Holds the parts of replies that their clients have not read yet, so that a worker is free as soon as it has written its
// reply. A little of each stays in memory, and the rest goes to a temporary file.
import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import type { Logger } from 'pino';
import { formatCount, Problem } from '../base/problem.ts';

const MAX_MEMORY_BYTES = { each: 4 * 2 ** 20, all: 64 * 2 ** 20 };
/** The buffers of a socket hide megabytes of a slow reader's progress, and a reply that waits here holds no thread. */
const READER_TIMEOUT_MS = 300_000;

/** A block in memory, or its place in the file. */
type Entry = Uint8Array | { position: number; length: number };

/** The file has no name once it is open, so it goes when it is closed, or when the process dies. */
async function openNamelessFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `dipolar-reply-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  await unlink(path).catch(() => {});
  return file;
}

export class Spool {
  memoryBytes = 0;
  diskBytes = 0;
  readonly replies = new Set<SpooledReply>();

  constructor(
    private readonly maxDiskBytes: number,
    readonly log: Logger,
  ) {}

  /** Reads the source as fast as it comes. The result must be read to its end or destroyed. */
  hold(source: Readable, requestId: string): Readable {
    return new SpooledReply(this, source, requestId);
  }

  /** Cuts off the largest replies until the rest are within the bound. */
  makeRoom(): void {
    while (this.diskBytes > this.maxDiskBytes) {
      const largest = [...this.replies].reduce((a, b) => (b.fileBytes > a.fileBytes ? b : a));
      const limit = `${formatCount(this.maxDiskBytes)} bytes (DIPOLAR_MAX_SPOOL_BYTES)`;
      largest.cutOff(new Problem('busy', `Replies that their clients have not read take over ${limit}.`));
    }
  }
}

class SpooledReply extends Readable {
  fileBytes = 0;
  private memoryBytes = 0;
  private readonly entries: Entry[] = [];
  private file?: FileHandle;
  private hasDiskFailed = false;
  private isFilled = false;
  /** Whether the reader has asked for a block that has not been taken from the entries yet. */
  private isWanted = false;
  private onTaken?: () => void;
  private readonly idleTimer = setTimeout(() => this.checkReader(), READER_TIMEOUT_MS).unref();

  constructor(
    private readonly spool: Spool,
    private readonly source: Readable,
    private readonly requestId: string,
  ) {
    super({ objectMode: true, highWaterMark: 1 });
    spool.replies.add(this);
    // Without the empty listener, a failure before anyone reads the stream would be an uncaught exception.
    this.on('error', () => {});
    this.fill().catch((error) => this.destroy(error));
  }

  cutOff(problem: Problem): void {
    this.spool.log.warn({ reqId: this.requestId, cause: problem.message }, 'reply cut off');
    this.destroy(problem);
  }

  override _read(): void {
    this.isWanted = true;
    this.deliver();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    const { spool } = this;
    clearTimeout(this.idleTimer);
    spool.replies.delete(this);
    spool.memoryBytes -= this.memoryBytes;
    spool.diskBytes -= this.fileBytes;
    this.entries.length = 0;
    this.source.destroy();
    this.onTaken?.();
    this.file?.close().catch(() => {});
    done(error);
  }

  private checkReader(): void {
    if (this.isWanted) this.idleTimer.refresh();
    else this.cutOff(new Problem('out-of-time', 'The client stopped reading the reply.'));
  }

  private async fill(): Promise<void> {
    for await (const block of this.source as AsyncIterable<Uint8Array>) {
      const place = this.fitsInMemory(block) ? undefined : await this.writeToFile(block);
      // Without a disk, the worker has to wait for the client after all.
      while (!place && !this.destroyed && !this.fitsInMemory(block) && this.entries.length > 0) {
        await new Promise<void>((resolve) => {
          this.onTaken = resolve;
        });
      }
      if (this.destroyed) return;
      if (!place) this.countInMemory(block.length);
      this.entries.push(place ?? block);
      this.deliver();
    }
    this.isFilled = true;
    this.deliver();
  }

  private fitsInMemory({ length }: Uint8Array): boolean {
    // A reader that is waiting takes the block at once.
    if (this.isWanted) return true;
    return (
      this.memoryBytes + length <= MAX_MEMORY_BYTES.each && this.spool.memoryBytes + length <= MAX_MEMORY_BYTES.all
    );
  }

  private countInMemory(bytes: number): void {
    this.memoryBytes += bytes;
    this.spool.memoryBytes += bytes;
  }

  /** Gives no entry if the disk has failed, or the reply has been cut off. */
  private async writeToFile(block: Uint8Array): Promise<Entry | undefined> {
    if (this.hasDiskFailed || this.destroyed) return undefined;
    const entry = { position: this.fileBytes, length: block.length };
    this.fileBytes += block.length;
    this.spool.diskBytes += block.length;
    this.spool.makeRoom();
    try {
      if (!this.destroyed) this.file ??= await openNamelessFile();
      // The reply may have been destroyed while its file was being opened.
      if (this.destroyed) await this.file?.close();
      else await this.file?.writeFile(block);
      return entry;
    } catch (error) {
      this.hasDiskFailed = true;
      if (!this.destroyed) this.spool.log.warn({ reqId: this.requestId, err: error }, 'a reply cannot be spooled');
      return undefined;
    }
  }

  private deliver(): void {
    if (!this.isWanted || this.destroyed || (this.entries.length === 0 && !this.isFilled)) return;
    this.isWanted = false;
    this.idleTimer.refresh();
    const entry = this.entries.shift();
    this.onTaken?.();
    if (entry instanceof Uint8Array) this.countInMemory(-entry.length);
    if (entry === undefined || entry instanceof Uint8Array) {
      this.push(entry ?? null);
      return;
    }
    this.readFromFile(entry.position, entry.length).then(
      (block) => this.push(block),
      (error) => this.destroy(error),
    );
  }

  private async readFromFile(position: number, length: number): Promise<Uint8Array> {
    const { buffer, bytesRead } = await (this.file as FileHandle).read(Buffer.allocUnsafe(length), 0, length, position);
    if (bytesRead < length) throw new Error('The file of a spooled reply is too short');
    return buffer;
  }
}
