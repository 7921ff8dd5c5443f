// A terminal's modes, and the requests that read and change them, with Linux's values.
import { struct } from './layout';

export const INPUT_MODES = {
  ...{ IGNBRK: 0o1, BRKINT: 0o2, IGNPAR: 0o4, PARMRK: 0o10, INPCK: 0o20, ISTRIP: 0o40, INLCR: 0o100, IGNCR: 0o200 },
  ...{ ICRNL: 0o400, IUCLC: 0o1000, IXON: 0o2000, IXANY: 0o4000, IXOFF: 0o10000, IMAXBEL: 0o20000, IUTF8: 0o40000 },
} as const;

export const OUTPUT_MODES = {
  OPOST: 0o1,
  OLCUC: 0o2,
  ONLCR: 0o4,
  OCRNL: 0o10,
  ONOCR: 0o20,
  ONLRET: 0o40,
  TAB3: 0o14000,
} as const;

export const CONTROL_MODES = {
  ...{ CBAUD: 0o10017, CSIZE: 0o60, CS5: 0, CS6: 0o20, CS7: 0o40, CS8: 0o60, CSTOPB: 0o100, CREAD: 0o200 },
  ...{ PARENB: 0o400, PARODD: 0o1000, HUPCL: 0o2000, CLOCAL: 0o4000 },
} as const;

export const LOCAL_MODES = {
  ...{ ISIG: 0o1, ICANON: 0o2, ECHO: 0o10, ECHOE: 0o20, ECHOK: 0o40, ECHONL: 0o100, NOFLSH: 0o200, TOSTOP: 0o400 },
  ...{ ECHOCTL: 0o1000, ECHOKE: 0o4000, IEXTEN: 0o100000 },
} as const;

/** Places in c_cc. */
export const KEYS = {
  ...{ VINTR: 0, VQUIT: 1, VERASE: 2, VKILL: 3, VEOF: 4, VTIME: 5, VMIN: 6, VSTART: 8, VSTOP: 9, VSUSP: 10 },
  ...{ VEOL: 11, VREPRINT: 12, VDISCARD: 13, VWERASE: 14, VLNEXT: 15, VEOL2: 16, NCCS: 32 },
} as const;

export const SPEEDS = {
  ...{ B0: 0, B50: 1, B75: 2, B110: 3, B134: 4, B150: 5, B200: 6, B300: 7, B600: 8, B1200: 9, B1800: 10, B2400: 11 },
  ...{ B4800: 12, B9600: 13, B19200: 14, B38400: 15, B57600: 0o10001, B115200: 0o10002 },
} as const;

export const LINE_CONTROL = {
  ...{ TCSANOW: 0, TCSADRAIN: 1, TCSAFLUSH: 2, TCIFLUSH: 0, TCOFLUSH: 1, TCIOFLUSH: 2 },
  ...{ TCOOFF: 0, TCOON: 1, TCIOFF: 2, TCION: 3 },
} as const;

export const TERMIOS = {
  ...{ ...INPUT_MODES, ...OUTPUT_MODES, ...CONTROL_MODES, ...LOCAL_MODES },
  ...{ ...KEYS, ...SPEEDS, ...LINE_CONTROL },
};

export const TERMINAL_REQUESTS = {
  TCGETS: 0x5401,
  TCSETS: 0x5402,
  TCSETSW: 0x5403,
  TCSETSF: 0x5404,
  TCXONC: 0x540a,
  TCFLSH: 0x540b,
  TIOCSCTTY: 0x540e,
  TIOCGPGRP: 0x540f,
  TIOCSPGRP: 0x5410,
  TIOCGWINSZ: 0x5413,
  TIOCSWINSZ: 0x5414,
  TIOCNOTTY: 0x5422,
  TIOCGSID: 0x5429,
  TIOCGPTN: 0x80045430,
  TIOCSPTLCK: 0x40045431,
} as const;

export const TERMIOS_STRUCT = struct('termios', {
  c_iflag: 'tcflag_t',
  c_oflag: 'tcflag_t',
  c_cflag: 'tcflag_t',
  c_lflag: 'tcflag_t',
  c_line: 'cc_t',
  c_cc: ['cc_t', KEYS.NCCS],
  c_ispeed: 'speed_t',
  c_ospeed: 'speed_t',
});
