// A process that the benchmark kills and starts again, on the same port and with the same files.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { createInterface } from 'node:readline';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export class Restartable {
  /** This counts the starts, so that a client can tell whether the process is still the one that it last spoke to. */
  starts = 0;
  /** Whether it has said that it serves, and has not been killed since. */
  isUp = false;
  private child?: ChildProcess;

  /** `ready` matches the line of standard output by which the process says that it serves. */
  constructor(
    private readonly command: readonly string[],
    private readonly env: Record<string, string>,
    private readonly ready: RegExp,
  ) {}

  start(): Promise<void> {
    const [program, ...args] = this.command;
    const child = spawn(program, args, {
      env: { PATH: process.env.PATH, ...this.env },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.child = child;
    this.starts++;
    return new Promise((resolve, reject) => {
      createInterface(child.stdout).on('line', (line) => {
        if (!this.ready.test(line)) return;
        this.isUp = true;
        resolve();
      });
      child.on('error', reject).on('exit', () => reject(new Error(`${this.command.join(' ')} did not start`)));
    });
  }

  /** Returns false if the process had already ended by itself. */
  async kill(): Promise<boolean> {
    const { child } = this;
    if (!child?.pid || child.exitCode !== null || child.signalCode !== null) return false;
    const exited = once(child, 'exit');
    this.isUp = false;
    child.kill('SIGKILL');
    await exited;
    return true;
  }
}
