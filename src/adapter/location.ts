// What a launch configuration asks to have run, and where its paths start. A replay file can stand for all of that.
import { folderOf, isRefusal, readLaunchOptions, SHELL, type LaunchOptions } from '../engine';
import { decodeReplay, optionsFrom, readReplay, type Replay } from '../engine/explore';
import type { HostFiles } from '../host/files';
import { LaunchFiles } from '../host/launch-files';
import { namesWithin } from '../host/uris';
import { accepted, RequestFailure } from './handlers';
import type { Configuration } from './launch';
import { REPLAY_ENDING } from './protocol-explore';

export interface Located {
  readonly options: LaunchOptions;
  /** A URI. */
  readonly folder: string;
  readonly replay?: Replay;
}

export async function locate(configuration: Configuration, hostFiles: HostFiles): Promise<Located> {
  const given = accepted(readLaunchOptions(configuration));
  const named = [configuration.workspaceFolder, configuration.cwd].find((each) => typeof each === 'string');
  // A program that gives the folder cannot itself be looked for from there.
  const [program, ...sources] = given.files;
  const isLoose = named === undefined && program !== SHELL;
  const options = isLoose ? { ...given, files: [hostFiles.pathOf(hostFiles.uriOf(program)), ...sources] } : given;
  const folder = named === undefined ? folderOf(hostFiles.uriOf(program)) : hostFiles.uriOf(named);
  const files = new LaunchFiles(hostFiles, folder, options);
  if (!program.endsWith(REPLAY_ENDING)) return { options, folder, replay: await replayOf(configuration, files) };

  const replay = accepted(await readReplay(options.files[0], files));
  const home = folderOf(files.uriOf(options.files[0]));
  const own = optionsFrom(replay.launch, (path) => {
    const uri = hostFiles.uriOf(path, home);
    // The file may be a student's, and what it names is read as if the user had named it.
    if (namesWithin(folder, uri) ?? namesWithin(home, uri)) return hostFiles.pathOf(uri);
    throw new RequestFailure(
      `cannot replay ${program}: ${path} is outside the working folder and the file's own`,
      true,
    );
  });
  if (isRefusal(own)) throw new RequestFailure(`cannot replay ${program}: ${own.refused}`, true);
  return { options: { ...own, save: options.save }, folder, replay };
}

async function replayOf({ replay, replayText }: Configuration, files: LaunchFiles): Promise<Replay | undefined> {
  if (typeof replayText === 'string') return accepted(decodeReplay(replayText));
  if (typeof replay === 'string') return accepted(await readReplay(replay, files));
  if (replay === undefined || replay === null) return undefined;
  throw new RequestFailure('"replay" in the launch configuration: expected text', true);
}
