// How a worker thread gets a map from the main thread's `MapMemory`. A thread at work has no event loop, so it blocks
// until the answer is there, and then takes it from a port.
import { BroadcastChannel, MessageChannel, parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { Problem } from '../base/problem.ts';
import type { SharedMaps } from '../operations/stored/context.ts';
import { evictMap } from '../operations/stored/map-cache.ts';
import { noteDropped } from './garbage.ts';
import { DROPPED_MAPS_CHANNEL, type DroppedMap, type MapMessage } from './messages.ts';

/** While another thread loads the map, this one looks this often whether its own task is still wanted. */
const STOP_CHECK_MS = 50;

/** The keys of the maps that this thread has been given. It need not pause to collect any other. */
const received = new Set<string>();

export function noteReceived(key: string): void {
  received.add(key);
}

/** Lets go of each map that the main thread drops, as soon as this thread is idle. */
export function followDroppedMaps(): void {
  new BroadcastChannel(DROPPED_MAPS_CHANNEL).unref().onmessage = (event) => {
    const { key, byteLength } = (event as { data: DroppedMap }).data;
    evictMap(key);
    if (received.delete(key)) noteDropped(byteLength);
  };
}

export function sharedMapsOf(isStopped: () => boolean): SharedMaps {
  return {
    touch: (key) => parentPort?.postMessage({ usedMap: key } satisfies MapMessage),
    drop: (key) => parentPort?.postMessage({ dropMap: key } satisfies MapMessage),
    open(key, load) {
      noteReceived(key);
      const { port1: own, port2: port } = new MessageChannel();
      const answered = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
      parentPort?.postMessage({ wantMap: key, port, answered } satisfies MapMessage, [port]);
      let loaded: SharedArrayBuffer | undefined;
      try {
        while (Atomics.wait(answered, 0, 0, STOP_CHECK_MS) === 'timed-out') {
          if (isStopped()) throw new Problem('out-of-time', 'Opening the map was stopped.');
        }
        const kept: SharedArrayBuffer | undefined = receiveMessageOnPort(own)?.message;
        if (kept) return kept;
        loaded = load();
        return loaded;
      } finally {
        // Other threads may be waiting for the outcome, even if it is a failure.
        own.postMessage(loaded);
        own.close();
      }
    },
  };
}
