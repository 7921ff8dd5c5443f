// Advice on how a file will be read, and asynchronous I/O.
import { FILE_ADVICE, LIO_MODES } from '../io';
import { TIMESPEC } from '../structs';
import { int, number, parameter, reads, size, type SyscallDeclaration } from './declare';

const offset = number('off_t');
const control = parameter('struct aiocb *', 'address');
const ASYNCHRONOUS = { header: 'aio.h', returns: 'int' } as const;

export const IO_CALLS = {
  fadvise64: {
    number: 221,
    returns: 'int',
    parameters: { fd: int, offset, length: offset, advice: parameter('int', { oneOf: FILE_ADVICE }) },
    summary:
      'Is posix_fadvise: says in what order a file will be read, or that part of it will be needed, or will not.',
    errors: ['EBADF', 'EINVAL', 'ESPIPE'],
  },
  readahead: {
    number: 187,
    header: 'fcntl.h',
    returns: 'ssize_t',
    parameters: { fd: int, offset, count: size },
    summary: 'Starts reading part of a file into the buffer cache.',
    errors: ['EBADF', 'EINVAL'],
  },
  aio_read: {
    ...ASYNCHRONOUS,
    number: 1200,
    parameters: { control },
    summary: 'Starts the read that a control block describes, and returns without waiting for it.',
    errors: ['EAGAIN', 'EINVAL', 'EFAULT'],
  },
  aio_write: {
    ...ASYNCHRONOUS,
    number: 1201,
    parameters: { control },
    summary: 'Starts the write that a control block describes, and returns without waiting for it.',
    errors: ['EAGAIN', 'EINVAL', 'EFAULT'],
  },
  aio_fsync: {
    ...ASYNCHRONOUS,
    number: 1202,
    parameters: { manner: int, control },
    summary: 'Asks for an fsync after the requests that have been made on the file so far.',
    errors: ['EAGAIN', 'EBADF', 'EINVAL', 'EFAULT'],
  },
  aio_cancel: {
    ...ASYNCHRONOUS,
    number: 1203,
    parameters: { fd: int, control },
    summary: 'Cancels a request, or with NULL all those on a descriptor, as far as they have not begun.',
    errors: ['EBADF', 'EINVAL', 'EFAULT'],
  },
  aio_suspend: {
    ...ASYNCHRONOUS,
    number: 1204,
    parameters: { list: parameter('const struct aiocb *const *', 'address'), count: int, timeout: reads(TIMESPEC) },
    summary: 'Waits until one of a list of requests has ended.',
    errors: ['EAGAIN', 'EINTR', 'EINVAL', 'EFAULT'],
  },
  lio_listio: {
    ...ASYNCHRONOUS,
    number: 1205,
    parameters: {
      mode: parameter('int', { oneOf: LIO_MODES }),
      list: parameter('struct aiocb *const *', 'address'),
      count: int,
      event: parameter('struct sigevent *', 'address'),
    },
    neverRestarts: true,
    summary: 'Starts a list of reads and writes, and waits for them all or asks for one signal when they have ended.',
    errors: ['EINTR', 'EINVAL', 'EIO', 'EFAULT'],
  },
} as const satisfies Record<string, SyscallDeclaration>;
