// STREAMS, as the XSR option of POSIX describes them, with the values that <stropts.h> had on Linux.
import { struct } from './layout';

const request = (number: number): number => ('S'.charCodeAt(0) << 8) | number;

export const STREAM_REQUESTS = {
  ...{ I_NREAD: request(1), I_PUSH: request(2), I_POP: request(3), I_LOOK: request(4), I_FLUSH: request(5) },
  ...{ I_STR: request(8), I_FIND: request(11), I_LIST: request(21) },
} as const;

export const FLUSH = { FLUSHR: 1, FLUSHW: 2, FLUSHRW: 3 } as const;
export const RS_HIPRI = 1;
export const MORE = { MORECTL: 1, MOREDATA: 2 } as const;
/** The longest name of a module. */
export const FMNAMESZ = 8;

/** The commands of I_STR that our own modules know. */
export const MODULE_COMMANDS = { UPCASE_COUNT: 0x5501, LOOP_ECHO: 0x4c01 } as const;

export const STREAM_CONSTANTS = {
  stropts: { ...STREAM_REQUESTS, ...FLUSH, ...MORE, ...MODULE_COMMANDS, RS_HIPRI, FMNAMESZ },
};

export const STRBUF = struct('strbuf', { maxlen: 'int', len: 'int', buf: 'char *' });
export const STRIOCTL = struct('strioctl', { ic_cmd: 'int', ic_timout: 'int', ic_len: 'int', ic_dp: 'char *' });
/** <stropts.h> spells it out itself, since its pointer has a type of its own. */
export const STR_LIST = struct('str_list', { sl_nmods: 'int', sl_modlist: 'void *' });
export const STREAM_STRUCTS = [STRBUF, STRIOCTL];
