// Takes a machine down cleanly, from wherever it has got to. It runs in init.
import { SIG } from '../abi/signals';
import { iput } from './fs/inodes/iput';
import type { Kernel } from './kernel';
import { unpgc } from './net/unix-garbage';
import { assert } from './observe/panic';
import type { Steps } from './observe/probe';
import { psignal } from './process/psignal';
import { releaseHeldBuffers } from './process/terminate';
import { sleep } from './sched/sleep';

export function* shutdown(kernel: Kernel): Steps {
  const { processes, scheduler, mounts, inodes, files, frames, pager, stealer, ipc, network } = kernel;
  const { init } = processes;
  while (processes.all.some((process) => process.isLiveGuest)) {
    for (const process of processes.all) {
      yield* psignal(processes, process, SIG.SIGKILL);
      // No signal ends a sleep for a buffer, so a deadlock on buffers is undone by taking them away.
      yield* releaseHeldBuffers(processes, process);
    }
    yield* sleep(scheduler, init.childChanged);
  }

  // It is never released, so update finishes its round and starts no other.
  yield* mounts.lock.acquire();
  yield* stealer.awaitRest();

  for (const { cwd, root } of processes.all.filter((process) => process.kernelProgram)) {
    yield* iput(inodes, cwd);
    yield* iput(inodes, root);
  }
  yield* unpgc(network);
  yield* ipc.removeSegments();
  assert(files.entries.length === 0, 'a file was still open when every process had ended');
  pager.lent?.release();
  assert(frames.available === frames.memory.frames, 'a page frame was still in use when every process had ended');
  assert(pager.swap.available === pager.swap.slots, 'a swap slot was still in use when every process had ended');
  for (const fs of mounts.mounted.toReversed()) {
    assert(
      !mounts.isBusy(fs),
      `an inode or a buffer of device ${fs.dev} was still in use when every process had ended`,
    );
    yield* mounts.detach(fs);
  }
}
