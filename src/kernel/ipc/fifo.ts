import { E, failed } from '../../abi/errors';
import { PIPE_DEVICE } from '../fs/files/devices';
import type { OpenFile } from '../fs/files/open-file';
import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import { sleep, wakeup } from '../sched/sleep';
import { Sleep } from '../sched/task';
import { Pipe } from './pipe';
import type { PipeDevice } from './pipe-device';

/** Takes the inode unlocked. If it fails, the caller closes the file. */
export const fifoopen = algorithm(
  {
    name: 'fifoopen',
    summary: 'Opens one end of a named pipe, and waits for a process to open the other.',
    table: 'pipes',
    values: { dev: integer, ino: integer },
    listing: `
      algorithm fifoopen(file)
          join the inode's pipe, making one if it has none   @join
          wake the processes that wait for this end (wakeup)
          if the other end is not open
              if the open file is non-blocking
                  go on as a reader; fail as a writer        @alone
              else
                  sleep until that end has been opened       @wait
    `,
    situations: {
      alone: 'A reader can be told later that nothing has come, but a writer would only get SIGPIPE, so it gets ENXIO.',
      wait: 'Two processes meet at a named pipe: the first to open it waits for the second.',
    },
  },
  function* (trace, pipeDevice: PipeDevice, file: OpenFile) {
    const { processes } = pipeDevice;
    const { inode } = file;
    if (trace?.enter({ dev: inode.dev, ino: inode.ino })) yield;
    if (!file.readable && !file.writable) return E.EINVAL;
    if (trace?.at('join')) yield;
    yield* inode.lock.acquire();
    const pipe = inode.pipe instanceof Pipe ? inode.pipe : yield* pipeDevice.newPipe(inode);
    yield* inode.lock.release();
    if (failed(pipe)) return pipe;
    const refused = file.nonBlocking && !file.readable && pipe.readers.size === 0;
    pipe.attach(file);
    if (pipe.opened.awaited) yield* wakeup(processes.scheduler, pipe.opened);
    // One without a name is being opened again through /proc, and has had both its ends.
    if (inode.dev === PIPE_DEVICE || (pipe.readers.size > 0 && pipe.writers.size > 0)) return undefined;
    if (trace?.at(file.nonBlocking ? 'alone' : 'wait')) yield;
    if (file.nonBlocking) return refused ? E.ENXIO : undefined;

    const otherEnd = file.readable ? 'writing' : 'reading';
    const before = pipe.opens[otherEnd];
    while (pipe.opens[otherEnd] === before) {
      const error = yield* sleep(processes.scheduler, pipe.opened, Sleep.Interruptible);
      if (error) return error;
    }
    return undefined;
  },
);
