// The names and structures of sockets, as on x86-64 Linux.
import { struct } from './layout';

export const FAMILIES = { AF_UNSPEC: 0, AF_UNIX: 1, AF_INET: 2, AF_INET6: 10 } as const;

export const SOCKET_TYPES = { SOCK_STREAM: 1, SOCK_DGRAM: 2, SOCK_RAW: 3, SOCK_RDM: 4, SOCK_SEQPACKET: 5 } as const;

export const SOCKET_FLAGS = { SOCK_NONBLOCK: 0o4000, SOCK_CLOEXEC: 0o2000000 } as const;

export const PROTOCOLS = {
  ...{ IPPROTO_IP: 0, IPPROTO_ICMP: 1, IPPROTO_TCP: 6, IPPROTO_UDP: 17, IPPROTO_IPV6: 41, IPPROTO_RAW: 255 },
} as const;

export const MESSAGE_FLAGS = {
  ...{ MSG_OOB: 0x1, MSG_PEEK: 0x2, MSG_DONTROUTE: 0x4, MSG_CTRUNC: 0x8, MSG_TRUNC: 0x20, MSG_DONTWAIT: 0x40 },
  ...{ MSG_EOR: 0x80, MSG_WAITALL: 0x100, MSG_CONFIRM: 0x800, MSG_NOSIGNAL: 0x4000, MSG_MORE: 0x8000 },
  MSG_CMSG_CLOEXEC: 0x40000000,
} as const;

export const SHUTDOWN = { SHUT_RD: 0, SHUT_WR: 1, SHUT_RDWR: 2 } as const;

export const LEVELS = { SOL_IP: 0, SOL_SOCKET: 1, SOL_TCP: 6 } as const;

export const SOCKET_OPTIONS = {
  ...{ SO_REUSEADDR: 2, SO_TYPE: 3, SO_ERROR: 4, SO_DONTROUTE: 5, SO_BROADCAST: 6, SO_SNDBUF: 7, SO_RCVBUF: 8 },
  ...{ SO_KEEPALIVE: 9, SO_OOBINLINE: 10, SO_LINGER: 13, SO_REUSEPORT: 15, SO_PEERCRED: 17, SO_RCVTIMEO: 20 },
  ...{ SO_SNDTIMEO: 21, SO_ACCEPTCONN: 30, SO_PROTOCOL: 38, SO_DOMAIN: 39 },
} as const;

export const IP_OPTIONS = { IP_TOS: 1, IP_TTL: 2 } as const;

export const TCP_OPTIONS = { TCP_NODELAY: 1, TCP_KEEPIDLE: 4, TCP_KEEPINTVL: 5, TCP_KEEPCNT: 6 } as const;

export const SCM_RIGHTS = 1;
export const SOMAXCONN = 4096;
export const SIOCATMARK = 0x8905;

const SOCKADDR = struct('sockaddr', { sa_family: 'unsigned short', sa_data: ['char', 14] });
export const SOCKADDR_UN = struct('sockaddr_un', { sun_family: 'unsigned short', sun_path: ['char', 108] });
const IN_ADDR = struct('in_addr', { s_addr: 'unsigned int' });

export const SOCKADDR_IN = struct('sockaddr_in', {
  sin_family: 'unsigned short',
  sin_port: 'unsigned short',
  sin_addr: IN_ADDR,
  sin_zero: ['unsigned char', 8],
});

export const LINGER = struct('linger', { l_onoff: 'int', l_linger: 'int' });
export const UCRED = struct('ucred', { pid: 'pid_t', uid: 'uid_t', gid: 'gid_t' });
export const CMSGHDR = struct('cmsghdr', { cmsg_len: 'size_t', cmsg_level: 'int', cmsg_type: 'int' });

/** It points at another structure, so <sys/socket.h> spells it out itself. */
export const MSGHDR = struct('msghdr', {
  msg_name: 'void *',
  msg_namelen: 'socklen_t',
  msg_iov: 'void *',
  msg_iovlen: 'size_t',
  msg_control: 'void *',
  msg_controllen: 'size_t',
  msg_flags: 'int',
});

export const SOCKET_STRUCTS = [SOCKADDR, SOCKADDR_UN, IN_ADDR, SOCKADDR_IN, LINGER, UCRED, CMSGHDR];

export const SOCKET_CONSTANTS = {
  socket: {
    ...{ ...FAMILIES, ...SOCKET_TYPES, ...SOCKET_FLAGS, ...MESSAGE_FLAGS, ...SHUTDOWN, ...LEVELS, ...SOCKET_OPTIONS },
    ...{ SCM_RIGHTS, SOMAXCONN, SIOCATMARK },
  },
  in: { ...PROTOCOLS, ...IP_OPTIONS },
  tcp: TCP_OPTIONS,
};
