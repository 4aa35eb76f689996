import { readdirSync } from 'node:fs';
import { getPriority } from 'node:os';
import { expect, it, vi } from 'vitest';
import { POLLING } from '../support/jobs.ts';
import { streets } from '../support/networks.ts';
import { startProcess } from '../support/process.ts';

it.runIf(process.platform === 'linux')('only the solver threads give way to others', async () => {
  const { http, pid } = await startProcess('serve', { DIPOLAR_WORKERS: '2' });
  await http.put('/v1/networks/tour').send(streets).expect(201);
  const lowered = () =>
    readdirSync(`/proc/${pid}/task`).filter((thread) => getPriority(Number(thread)) > getPriority(pid));
  await vi.waitFor(() => expect(lowered()).toHaveLength(2), POLLING);
});
