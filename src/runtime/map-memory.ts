// The maps that this process holds in shared memory. It lives in the main thread, and sees to it that a map is loaded
// once, however many threads ask for it at the same time. shared-maps.ts is the threads' side of it.
import { BroadcastChannel } from 'node:worker_threads';
import { LRUCache } from 'lru-cache';
import { noteDropped } from './garbage.ts';
import { DROPPED_MAPS_CHANNEL, type DroppedMap, type MapMessage } from './messages.ts';

type Loaded = SharedArrayBuffer | undefined;

const SWEEP_MS = 60_000;

export class MapMemory {
  private readonly kept: LRUCache<string, SharedArrayBuffer>;
  private readonly loading = new Map<string, Promise<unknown>>();
  private readonly sweeping = setInterval(() => this.kept.purgeStale(), SWEEP_MS).unref();
  private threads?: BroadcastChannel;

  constructor(megabytes: number) {
    const maxSize = megabytes * 2 ** 20;
    this.kept = new LRUCache({
      maxSize,
      updateAgeOnGet: true,
      // A map that is larger than the whole allowance is kept alone, as every search would otherwise load it again.
      sizeCalculation: ({ byteLength }) => Math.min(byteLength, maxSize),
      dispose: ({ byteLength }, key) => {
        noteDropped(byteLength);
        this.tellThreads({ key, byteLength });
      },
    });
  }

  get bytes(): number {
    return [...this.kept.values()].reduce((sum, { byteLength }) => sum + byteLength, 0);
  }

  /**
   * If the map is neither kept nor being loaded, `load` is called. If that fails, the next caller in line tries. With
   * `idleMs`, a map that this loads is dropped once it has not been used for so long.
   */
  async open(key: string, load: () => Promise<Loaded>, idleMs?: number): Promise<Loaded> {
    while (this.loading.has(key)) await this.loading.get(key);
    const kept = this.kept.get(key);
    if (kept) return kept;
    const loaded = load()
      .then((buffer) => {
        if (buffer) this.kept.set(key, buffer, { ttl: idleMs });
        return buffer;
      })
      .finally(() => this.loading.delete(key));
    this.loading.set(
      key,
      loaded.catch(() => {}),
    );
    return loaded;
  }

  async receive(message: MapMessage): Promise<void> {
    if ('dropMap' in message) return void this.kept.delete(message.dropMap);
    if ('usedMap' in message) return void this.kept.get(message.usedMap);
    const { wantMap: key, port, answered } = message;
    const answer = (buffer: Loaded): void => {
      port.postMessage(buffer);
      Atomics.store(answered, 0, 1);
      Atomics.notify(answered, 0);
    };
    // The port also closes if its thread dies.
    const loadedByThread = new Promise<Loaded>((resolve) =>
      port.once('message', resolve).once('close', () => resolve(undefined)),
    );
    let mustLoad = false;
    const buffer = await this.open(key, () => {
      mustLoad = true;
      answer(undefined);
      return loadedByThread;
    });
    if (!mustLoad) answer(buffer);
  }

  close(): void {
    clearInterval(this.sweeping);
    this.threads?.close();
    this.threads = undefined;
  }

  /** The memory is freed only when no thread refers to it any more. */
  private tellThreads(dropped: DroppedMap): void {
    this.threads ??= new BroadcastChannel(DROPPED_MAPS_CHANNEL).unref();
    this.threads.postMessage(dropped);
  }
}
