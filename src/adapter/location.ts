// What a launch configuration asks to have run, and where its paths start. A replay file can stand for all of that.
import { folderOf, readLaunchOptions, SHELL, type LaunchOptions } from '../engine';
import { decodeReplay, readReplay, type Replay } from '../engine/explore';
import type { HostFiles } from '../host/files';
import { LaunchFiles } from '../host/launch-files';
import { openReplay } from '../host/replays';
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
  if (!program.toLowerCase().endsWith(REPLAY_ENDING))
    return { options, folder, replay: await replayOf(configuration, files) };

  const { replay, options: own } = accepted(await openReplay(options.files[0], hostFiles, folder));
  return { options: { ...own, save: options.save }, folder, replay };
}

async function replayOf({ replay, replayText }: Configuration, files: LaunchFiles): Promise<Replay | undefined> {
  if (typeof replayText === 'string') return accepted(decodeReplay(replayText));
  if (typeof replay === 'string') return accepted(await readReplay(replay, files));
  if (replay === undefined || replay === null) return undefined;
  throw new RequestFailure('"replay" in the launch configuration: expected text', true);
}
