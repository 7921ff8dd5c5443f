// wild-calls.guest, with the header that tells it of every system call. Its input is a seed and the index of a theme.
import { readFileSync } from 'node:fs';
import { FCNTL } from '../../src/abi/constants';
import { IPC_FLAGS } from '../../src/abi/ipc';
import { IP_OPTIONS, SOCKET_OPTIONS, TCP_OPTIONS } from '../../src/abi/sockets';
import { STREAM_REQUESTS } from '../../src/abi/streams';
import { SYSCALLS } from '../../src/abi/syscalls';
import { pickerFor } from '../support/fuzz';

/** These would end the test early, or change a disk behind the file system's back. */
const LEFT_OUT = ['crash', 'badblock', 'exit', 'abort', 'mknod', 'mknodat'];
const calls = Object.entries(SYSCALLS).filter(([name]) => !LEFT_OUT.includes(name));

/** What is made for the calls to work on, as letters that wild-calls.guest knows, and which calls they mostly are. */
export const THEMES = {
  anything: ['fdpeunltqshm', /./],
  files: ['fffdp', /^p?(read|write)|^f|open|close|dup|link|dir|name|mount|sync|seek|trunc|quota/],
  'messages and semaphores': ['qs', /^(msg|sem)|^fork|^execve/],
  'shared memory': ['hhm', /^shm|^sem_|^m(un|re)map|^m(un)?lock|^mprotect|^madvise|^fork|^execve/],
  mappings: ['ffmmmh', /^m(un|re)?map|^m(un)?lock|^m(protect|sync|advise|incore)|^p?(read|write)$|truncate|^fork|^brk/],
  sockets: [
    'unn',
    /sock|^(bind|listen|accept|connect|shutdown|getpeer|send|recv|close|poll|fcntl|ioctl)|^(read|write)v?$/,
  ],
  'streams and terminals': ['llt', /^(get|put)msg|^(ioctl|read|write|close|poll|fcntl|setsid|setpgid)$/],
  'asynchronous I/O': ['ffpum', /^(aio|lio)_|^(close|dup2|fork|execve|munmap|ftruncate|write)$/],
  readiness: ['eeepunlt', /poll|select|^(close|dup2?|read|write|shutdown|connect)$/],
  signals: ['p', /^sig|wait|itimer|pgid|sid|rlimit|^(kill|pause|alarm|fork|execve|nanosleep)$/],
} as const;

const STRUCTURES = {
  A: /sockaddr/,
  V: /iovec/,
  O: /sembuf/,
  P: /pollfd/,
  E: /epoll_event/,
  B: /strbuf/,
  T: /time(spec|val)|itimerval/,
  L: /aiocb \*.*\*/,
  C: /aiocb/,
  H: /msghdr/,
};

function kindOf(call: string, name: string, { type, meaning }): [kind: string, words?: number[]] {
  if (name === 'request') return ['o', Object.values({ ...meaning.oneOf, ...STREAM_REQUESTS })];
  if (name === 'option') return ['o', Object.values({ ...SOCKET_OPTIONS, ...IP_OPTIONS, ...TCP_OPTIONS })];
  if (name === 'argument') return ['p'];
  if (meaning === 'open-flags')
    return ['a', Object.keys(FCNTL).flatMap((key) => (key.startsWith('O_') ? FCNTL[key] : []))];
  if (meaning.anyOf === IPC_FLAGS) return ['a', [...Object.values(IPC_FLAGS), 0o666]];
  if (name.endsWith('fd')) return ['f'];
  if (meaning.oneOf ?? meaning.anyOf) return [meaning.oneOf ? 'o' : 'a', Object.values(meaning.oneOf ?? meaning.anyOf)];
  if (String(meaning).endsWith('string')) return ['s'];
  if (name === 'id' && /^(msg|sem|shm)/.test(call)) return ['i'];
  if (type === 'socklen_t') return ['l'];
  if (/^(size_t|off_t)$/.test(type) && !call.endsWith('op')) return ['z'];
  if (!type.endsWith('*')) return ['n'];
  const structure = Object.keys(STRUCTURES).find((letter) => STRUCTURES[letter].test(type));
  return [structure ?? (/^(buffer|address|target|semaphore)$/.test(name) ? 'g' : 'p')];
}

function describeCall([call, { number, parameters }]) {
  const kinds = Object.entries(parameters).map(([name, parameter]) => {
    const [kind, words] = kindOf(call, name, parameter);
    return words ? `{'${kind}', ${words.length}, (long[]){${words}}}` : `{'${kind}'}`;
  });
  return `{"${call}", ${number}, {${kinds}}}`;
}

function describeTheme([provisions, pattern]) {
  const chosen = calls.flatMap(([name], index) => (pattern.test(name) ? index : []));
  return `{"${provisions}", ${chosen.length}, (int[]){${chosen}}}`;
}

export const WILD_SOURCE = readFileSync('test/kernel/wild-calls.guest', 'utf8');

export const WILD_FILES = {
  'calls.h': `
    struct call calls[] = {${calls.map(describeCall).join(',\n')}};
    struct theme { char *provisions; int count, *calls; } themes[] = {${Object.values(THEMES).map(describeTheme)}};`,
};

/** Mostly a machine that is short of something. */
export function wildSettings(seed: number) {
  const picker = pickerFor(seed);
  const any = (...values) => picker.any(values);
  return {
    seed,
    linger: 2,
    personality: any('linux', 'linux', 'sysv'),
    buffers: any(1, 4, 32, 'auto'),
    memory: any(24, 64, 4096),
    swap: any(200, 2000, 2000),
    files: any(30, 4096, 4096),
    inodes: any(20, 2048, 2048),
    processes: 40,
    datagramReorder: any(0, 50),
  };
}
