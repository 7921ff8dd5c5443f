import { E, type Errno } from '../../../abi/errors';
import type { OpenFile } from './open-file';

export const MAX_DESCRIPTORS = 1024;

/** A process's descriptor table. Each descriptor is one of its open file's `count`. */
export class Descriptors {
  /** RLIMIT_NOFILE: no new descriptor is this or more. */
  limit = MAX_DESCRIPTORS;
  private files: (OpenFile | undefined)[] = [];
  private closeOnExec: boolean[] = [];

  get(fd: number): OpenFile | undefined {
    return fd >= 0 ? this.files[fd] : undefined;
  }

  closesOnExec(fd: number): boolean {
    return this.closeOnExec[fd];
  }

  entries(): { fd: number; file: OpenFile; closeOnExec: boolean }[] {
    return this.files.flatMap((file, fd) => (file ? { fd, file, closeOnExec: this.closeOnExec[fd] } : []));
  }

  lowestFree(from = 0): number | Errno {
    let fd = from;
    while (this.files[fd]) fd++;
    return fd < this.limit ? fd : E.EMFILE;
  }

  /** Points a descriptor at a file whose count already includes it. Returns the file that it pointed at before. */
  set(fd: number, file: OpenFile | undefined, closeOnExec = false): OpenFile | undefined {
    const before = this.files[fd];
    while (this.files.length < fd) this.files.push(undefined);
    this.files[fd] = file;
    this.closeOnExec[fd] = closeOnExec;
    return before;
  }

  /** The same descriptors, for a child. */
  share(): Descriptors {
    const copy = new Descriptors();
    copy.limit = this.limit;
    copy.files = [...this.files];
    copy.closeOnExec = [...this.closeOnExec];
    for (const file of this.files) if (file) file.count++;
    return copy;
  }
}
