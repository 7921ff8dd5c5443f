// Debugs the first example once, so that the launcher leaves V8's compiled code in dist/.
// A launch under the debugger is the start that users wait for, and `run` needs little that it does not.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import { CLI, DIST, EXAMPLES, FIRST_EXAMPLE } from '../support/paths';

const TIME_LIMIT_MILLISECONDS = 60_000;

class Rehearsal extends ProtocolClient {
  async play(...streams: Parameters<ProtocolClient['connect']>): Promise<void> {
    this.connect(...streams);
    const stopped = once(this, 'stopped');
    await this.send('initialize', { adapterID: 'bachpoint', pathFormat: 'path' });
    const launch = { program: path.join(EXAMPLES, FIRST_EXAMPLE), hasTerminal: true, servesListings: true };
    await Promise.all([this.send('launch', launch), this.send('configurationDone', {})]);
    const [{ body }] = await stopped;
    await this.send('stackTrace', { threadId: body.threadId });
    await this.send('bachpoint/views', { tables: ['buffers', 'inodes', 'mounts'] });
  }
}

export async function fillCodeCache(): Promise<void> {
  const env = { ...process.env, BACHPOINT_CODE_CACHE: DIST };
  const adapter = spawn(process.execPath, [CLI, 'dap'], {
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
    timeout: TIME_LIMIT_MILLISECONDS,
  });
  const exited = once(adapter, 'exit');
  const played = new Rehearsal().play(adapter.stdout, adapter.stdin).then(() => undefined, String);
  const failure = await Promise.race([played, exited.then(() => 'the adapter ended first')]);
  adapter.stdin.end();
  await exited;
  // The build is left in place, since it is what one needs to find the fault.
  if (failure) console.error(`Warning: ${FIRST_EXAMPLE} does not reach its breakpoint on this build: ${failure}`);
}
