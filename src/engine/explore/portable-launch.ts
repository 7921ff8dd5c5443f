// A launch as a replay file keeps it: in the words of launch.json, with each path taken from the file's own folder, so
// that the two can be moved together.
import { isRefusal, type Refusal } from '../../kernel/fs/bytes';
import type { LaunchHost } from '../launch/host';
import { readLaunchOptions, SHELL, type LaunchOptions } from '../launch/schema';
import type { FileRequest } from '../launch/setup';

export type PortableLaunch = Readonly<Record<string, unknown>>;

/** For a file at `uri`. */
export function launchFrom(options: LaunchOptions, host: LaunchHost, uri: string): PortableLaunch {
  const { files, args, env, defines, includeFolders, setup } = withPaths(options, (path) =>
    pathBetween(uri, host.uriOf(path)),
  );
  const { machine, disks } = setup;
  const [copy, programs] = [setup.copy, setup.programs].map((requests) =>
    requests?.map(({ from, to }) => (to ? `${from}=${to}` : from)),
  );
  const [program, ...sources] = files;
  const all = { program, sources, args, env, defines, includeFolders, machine, disks, copy, programs };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => Object.keys(value ?? {}).length > 0));
}

/** `locate` is given each path. Whatever the file may say, no disk is saved. */
export function optionsFrom(
  launch: PortableLaunch | undefined,
  locate: (path: string) => string,
): LaunchOptions | Refusal {
  if (!launch) return { refused: 'it does not name its program' };
  const options = readLaunchOptions({ ...launch, save: undefined });
  return isRefusal(options) ? options : withPaths(options, locate);
}

/** All that the options name on the host. */
export function pathsOf(options: LaunchOptions): string[] {
  const paths: string[] = [];
  withPaths(options, (path) => (paths.push(path), path));
  return paths;
}

function withPaths(options: LaunchOptions, change: (path: string) => string): LaunchOptions {
  const { files, includeFolders, setup } = options;
  const changeFrom = (request: FileRequest): FileRequest => ({ ...request, from: change(request.from) });
  return {
    ...options,
    files: files.map((file) => (file === SHELL ? file : change(file))),
    includeFolders: includeFolders.map(change),
    setup: {
      ...setup,
      disks: setup.disks?.map((disk) => (disk.image === undefined ? disk : { ...disk, image: change(disk.image) })),
      copy: setup.copy?.map(changeFrom),
      programs: setup.programs?.map(changeFrom),
    },
  };
}

function pathBetween(fromUri: string, toUri: string): string {
  const [from, to] = [fromUri, toUri].map((uri) => uri.split('/').map(decodeURIComponent));
  const folders = from.slice(0, -1);
  let shared = 0;
  while (shared < folders.length && folders[shared] === to[shared]) shared++;
  return [...folders.slice(shared).map(() => '..'), ...to.slice(shared)].join('/') || '.';
}
