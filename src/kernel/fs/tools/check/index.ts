// fsck, for both formats. Each pass mends what it finds, so that the next can trust it. The mending goes to a scratch
// layer over the disk, and reaches the disk only if a repair was asked for: both ways give the same findings.
import { Storage } from '../../../../hardware/storage';
import { isRefusal, type Refusal } from '../../bytes';
import { Census } from '../census';
import { FORMATS, openRawVolume, SMALLEST_DISK } from '../formats';
import type { RawVolume } from '../raw-volume';
import { claimBlocks, mendBlockMaps } from './blocks';
import { readDirectories } from './directories';
import { type Finding, finding, Report } from './findings';
import { checkSizes, checkTargets, gatherInodes } from './inodes';
import { Namespace } from './namespace';

export function checkFileSystem(storage: Storage, { repair = false }: { repair?: boolean } = {}): Finding[] {
  const report = new Report();
  const volume = openOrRecover(storage, report);
  const obstacle = isRefusal(volume) ? volume.refused : volume.shape.whyUncheckable;
  if (isRefusal(volume) || obstacle) return [finding('unreadable', `The disk cannot be checked: ${obstacle}.`)];
  if (!volume.state().clean) report.add('not-clean', 'The file system was not unmounted cleanly.');

  const census = new Census(volume);
  gatherInodes(census, report);
  volume.checkInodes?.(census, report);
  const mapsAreSound = claimBlocks(census, report);
  volume.checkFreeSpace(census, report);
  if (!mapsAreSound) mendBlockMaps(census, storage);
  checkTargets(census, report);
  checkSizes(census, report);
  const namespace = new Namespace(census, readDirectories(census, report), report);
  namespace.check();

  if (repair && !report.isEmpty) {
    volume.rebuildFreeSpace(census);
    for (const { offset, bytes } of volume.storage.written()) storage.write(offset, bytes);
  }
  return report.findings((ino) => namespace.pathOf(ino));
}

function openOrRecover(storage: Storage, report: Report): RawVolume | Refusal {
  const opened = openRawVolume(Storage.over(storage));
  if (!isRefusal(opened) || storage.size < SMALLEST_DISK) return opened;
  for (const format of Object.values(FORMATS)) {
    const scratch = Storage.over(storage);
    const how = format.recover(scratch);
    const recovered = how === undefined ? opened : format.open(scratch);
    if (isRefusal(recovered)) continue;
    report.add('bad-superblock', `The disk cannot be mounted, as ${opened.refused}; ${how}.`);
    return recovered;
  }
  return opened;
}
