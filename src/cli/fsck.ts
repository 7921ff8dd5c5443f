// `bachpoint fsck`: checks a disk image, and repairs it if asked.
import { checkFileSystem, describeVolume, explainFindings, type Finding, isRefusal, Storage } from '../engine/disks';
import { openImage, saveImage } from '../host/images';
import { reportingCheck, reportingSave } from '../host/progress';
import { print, STDERR, STDOUT } from './output';
import { statusLine } from './status-line';

/** As e2fsck's. */
const STATUS = { clean: 0, repaired: 1, errorsLeft: 4, cannotCheck: 8 } as const;

const VERDICTS: Readonly<Record<number, string>> = {
  [STATUS.clean]: 'no damage',
  [STATUS.repaired]: 'repaired',
  [STATUS.errorsLeft]: 'damaged',
};

export function fsck(image: string, { repair = false, json = false }: { repair?: boolean; json?: boolean }): number {
  const source = openImage(image);
  if (isRefusal(source)) return cannotCheck(source.refused);
  const progress = statusLine();
  const disk = Storage.over(source);
  const checked = Storage.over(reportingCheck(source, image, progress));
  const findings = checkFileSystem(checked, { repair });
  progress.end();
  for (const { offset, bytes } of checked.written()) disk.write(offset, bytes);
  const unreadable = findings.find(({ kind }) => kind === 'unreadable');
  if (unreadable) return cannotCheck(`${image}: ${unreadable.text}`);
  const unsaved = repair && findings.length > 0 ? saveImage(image, reportingSave(disk, image, progress)) : undefined;
  progress.end();
  const repaired = repair && !unsaved;
  const status = statusOf(findings, repaired);

  if (json) {
    print(STDOUT, JSON.stringify({ status, findings }, undefined, 2));
  } else {
    const advice = !repair && findings.length > 0 ? '\nNothing was changed; --repair would do as above.' : '';
    print(
      STDOUT,
      [...explainFindings(findings), `${image}: ${VERDICTS[status]}; ${describeVolume(disk)}${advice}`].join('\n'),
    );
  }
  return unsaved ? cannotCheck(`${unsaved.refused}; the image is as it was`) : status;
}

function cannotCheck(message: string): number {
  print(STDERR, `bachpoint: ${message}`);
  return STATUS.cannotCheck;
}

/** The mark that a crash leaves is no damage by itself. */
function statusOf(findings: readonly Finding[], repaired: boolean): number {
  if (findings.every(({ kind }) => kind === 'not-clean')) return STATUS.clean;
  return repaired && findings.every(({ repairable }) => repairable) ? STATUS.repaired : STATUS.errorsLeft;
}
