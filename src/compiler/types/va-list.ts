// `va_list`. As on x86-64 it is an array of one structure, so a function that is passed one advances its caller's.
import { arrayOf, LONG, type RecordType } from './types';

const WORDS = 3;

export const VA_LIST_RECORD: RecordType = {
  kind: 'record',
  qualifiers: 0,
  record: {
    keyword: 'struct',
    tag: '__va_list_tag',
    members: [{ name: '__state', type: arrayOf(LONG, WORDS), offset: 0 }],
    size: WORDS * LONG.size,
    alignment: LONG.size,
  },
};

export const VA_LIST = arrayOf(VA_LIST_RECORD, 1);
