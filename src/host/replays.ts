// Opens a replay file on its own. It may be a student's, so it is held to what a source file may read.
import { folderOf, isRefusal, type LaunchOptions, type Refusal } from '../engine';
import { optionsFrom, pathsOf, readReplay, type Replay } from '../engine/explore';
import type { HostFiles } from './files';
import { LaunchFiles } from './launch-files';

/** `folder` is the URI of the working folder. */
export async function openReplay(
  path: string,
  host: HostFiles,
  folder: string,
): Promise<{ replay: Replay; options: LaunchOptions } | Refusal> {
  const files = new LaunchFiles(host, folder, { files: [path], includeFolders: [], setup: {} });
  const replay = await readReplay(path, files);
  if (isRefusal(replay)) return replay;
  const home = folderOf(files.uriOf(path));
  const options = optionsFrom(replay.launch, (named) => host.pathOf(host.uriOf(named, home)));
  if (isRefusal(options)) return { refused: `cannot replay ${path}: ${options.refused}` };
  for (const named of pathsOf(options)) {
    if (await files.isOpenToSources(files.uriOf(named))) continue;
    return { refused: `cannot replay ${path}: ${named} is outside the working folder and the file's own` };
  }
  return { replay, options };
}
