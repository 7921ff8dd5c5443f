// Calls that send and take the messages of a stream.
import { RS_HIPRI, STRBUF } from '../streams';
import { int, parameter, type SyscallDeclaration } from './declare';

export const STREAM_CALLS = {
  getmsg: {
    number: 181,
    header: 'stropts.h',
    returns: 'int',
    parameters: {
      fd: int,
      control: parameter('struct strbuf *', 'address'),
      data: parameter('struct strbuf *', 'address'),
      flags: parameter('int *', 'address'),
    },
    summary: 'Takes the next message from a stream, with its control part and its data part kept apart.',
    errors: ['EBADF', 'ENOSTR', 'EINVAL', 'EAGAIN', 'EINTR', 'EFAULT'],
  },
  putmsg: {
    number: 182,
    header: 'stropts.h',
    returns: 'int',
    parameters: {
      fd: int,
      control: parameter('const struct strbuf *', { reads: STRBUF }),
      data: parameter('const struct strbuf *', { reads: STRBUF }),
      flags: parameter('int', { anyOf: { RS_HIPRI } }),
    },
    summary: 'Sends a message with a control part, a data part or both down a stream.',
    errors: ['EBADF', 'ENOSTR', 'EINVAL', 'ERANGE', 'EAGAIN', 'EINTR', 'EIO', 'EFAULT'],
  },
} as const satisfies Record<string, SyscallDeclaration>;
