// How a service learns that a `dipolar worker` process serves its SQLite queue: the worker keeps touching an empty file
// beside the database. Unlike a row, that needs neither the write lock nor room on the disk.
import { stat, utimes, writeFile } from 'node:fs/promises';
import { PRESENCE } from '../backend.ts';

const presenceFile = (location: string): string => `${location}-worker`;

export async function announcePresence(location: string): Promise<void> {
  const [file, now] = [presenceFile(location), new Date()];
  await utimes(file, now, now).catch(() => writeFile(file, ''));
}

export async function isWorkerPresent(location: string): Promise<boolean> {
  const stats = await stat(presenceFile(location)).catch(() => undefined);
  return stats !== undefined && Date.now() - stats.mtimeMs < PRESENCE.lastsMs;
}
