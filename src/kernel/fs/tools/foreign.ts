// Says what a disk holds when it is no file system of ours, so that the refusal is of some use.
import { textOfBytes } from '../../../abi/text';
import type { BlockSource } from '../../../hardware/storage';
import { readUint16, readUint32, type Refusal } from '../bytes';
import { readBytes } from './raw-volume';

const SECTOR_SIZE = 512;
const PROBE_SIZE = 68 * 1024;
const BOOT_SIGNATURE = 0xaa55;
const PARTITION_TABLE = 446;
const PARTITION_ENTRY_SIZE = 16;
const GPT_PROTECTIVE_TYPE = 0xee;

const SIGNATURES: readonly (readonly [offset: number, magic: string, description: string])[] = [
  [0, '\x1f\x8b', 'it is compressed with gzip; unpack it first'],
  [0, '\xfd7zXZ', 'it is compressed with xz; unpack it first'],
  [0, 'PK\x03\x04', 'it is a zip archive; unpack it first'],
  [0, 'QFI\xfb', 'it is a qcow image; convert it to a raw one first'],
  [0, 'XFSB', 'it holds XFS, not s5 or ext2'],
  [3, 'NTFS ', 'it holds NTFS, not s5 or ext2'],
  [3, 'EXFAT', 'it holds exFAT, not s5 or ext2'],
  [54, 'FAT1', 'it holds FAT, not s5 or ext2'],
  [82, 'FAT32', 'it holds FAT, not s5 or ext2'],
  [32769, 'CD001', 'it holds ISO 9660, not s5 or ext2'],
  [65600, '_BHRfS_M', 'it holds Btrfs, not s5 or ext2'],
];

export function describeForeignDisk(source: BlockSource): string {
  const bytes = readBytes(source, 0, Math.min(PROBE_SIZE, source.size));
  const known = SIGNATURES.find(
    ([offset, magic]) => textOfBytes(bytes.subarray(offset, offset + magic.length)) === magic,
  );
  if (known) return known[2];
  if (bytes.every((byte) => byte === 0)) return 'it is blank where a superblock should be';
  return describePartitions(bytes) ?? 'it has neither an s5 nor an ext2 superblock';
}

function describePartitions(bytes: Uint8Array): string | undefined {
  if (readUint16(bytes, SECTOR_SIZE - 2) !== BOOT_SIGNATURE) return undefined;
  for (let at = PARTITION_TABLE; at < SECTOR_SIZE - 2; at += PARTITION_ENTRY_SIZE) {
    const [type, start, sectors] = [bytes[at + 4], readUint32(bytes, at + 8), readUint32(bytes, at + 12)];
    if (type === GPT_PROTECTIVE_TYPE) return 'it is a partitioned disk (GPT); copy one partition out of it';
    if (type === 0 || sectors === 0) continue;
    const first = `the first is ${sectors} sectors from sector ${start}`;
    return `it is a partitioned disk; copy one partition out of it (${first})`;
  }
  return undefined;
}

export function refuseIfTruncated(source: BlockSource, blocks: number, blockSize: number): Refusal | undefined {
  if (blocks * blockSize <= source.size) return undefined;
  const present = Math.floor(source.size / blockSize);
  return {
    refused: `it is truncated: its superblock counts ${blocks} blocks of ${blockSize} bytes, and ${present} are there`,
  };
}
