// The options that a socket keeps, by their C names, with the values that Linux starts them at.

export const DEFAULT_OPTIONS = Object.freeze({
  ...{ SO_REUSEADDR: 0, SO_REUSEPORT: 0, SO_OOBINLINE: 0, SO_SNDBUF: 212_992, SO_RCVBUF: 212_992 },
  // In microseconds; 0 is for ever.
  ...{ SO_RCVTIMEO: 0, SO_SNDTIMEO: 0 },
  ...{ l_onoff: 0, l_linger: 0 },
  // These have nothing to act on where there are no routers, no delays and no hosts that fail.
  ...{ SO_KEEPALIVE: 0, SO_BROADCAST: 0, SO_DONTROUTE: 0, IP_TOS: 0, IP_TTL: 64 },
  ...{ TCP_NODELAY: 0, TCP_KEEPIDLE: 7200, TCP_KEEPINTVL: 75, TCP_KEEPCNT: 9 },
});

export type Options = { -readonly [Name in keyof typeof DEFAULT_OPTIONS]: number };

/** Linux's buffers for a connection over loopback. */
export const TCP_BUFFERS = Object.freeze({ SO_SNDBUF: 2_626_560, SO_RCVBUF: 131_072 });
