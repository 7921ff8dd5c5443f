// The units and the columns of Linux's files.
import { PAGE_SIZE } from '../../../abi/address-space';
import { CLOCK_TICKS } from '../../../abi/process-constants';
import { INSTRUCTIONS_PER_MICROSECOND, MICROSECONDS } from '../../../hardware/clock';

export const KIBIBYTE = 1024;

export const kibibytesOf = (pages: number): number => (pages * PAGE_SIZE) / KIBIBYTE;
export const ticksOfTime = (microseconds: number): number => Math.floor((microseconds * CLOCK_TICKS) / MICROSECONDS);
export const ticksOf = (instructions: number): number => ticksOfTime(instructions / INSTRUCTIONS_PER_MICROSECOND);

export const padded = (value: number, width: number): string => String(value).padStart(width);
export const hex = (value: number | bigint, width: number): string => value.toString(16).padStart(width, '0');
