// What a schedule is good for: enough of its program and settings to tell when those have changed.
import { textOfBytes } from '../../abi/text';
import { baseNameOf } from '../../compiler';
import type { Refusal } from '../../kernel/fs/bytes';
import type { LaunchHost } from '../launch/host';
import { SHELL, type LaunchOptions } from '../launch/schema';
import { runsShell } from '../launch/shell';
import type { MachinePlan } from '../machine';
import { DEFAULT_SETTINGS } from '../settings';
import { digestOf } from './digest';

/** All that the user has said about a run. A default of ours is left out, since a later release may change it. */
export type Conditions = Readonly<Record<string, string>>;

/** A directed run has no terminal, and no use for a seed or a real clock. */
export const NO_TERMINALS = [false, false, false] as const;
const DIRECTED = { seed: 0, clock: 'virtual' } as const;

const DEFAULTS = new Map(Object.entries(DEFAULT_SETTINGS).map(([key, value]) => [`setting ${key}`, String(value)]));

export function directed(plan: MachinePlan): MachinePlan {
  return { ...plan, settings: Object.freeze({ ...plan.settings, ...DIRECTED }) };
}

export async function conditionsOf(plan: MachinePlan, options: LaunchOptions, host: LaunchHost): Promise<Conditions> {
  const { args, env, defines, setup } = options;
  const digests = new Map<string, Set<string>>();
  for (const { uri, text } of await sourcesOf(plan, options, host)) {
    const key = `source ${baseNameOf(uri)}`;
    digests.set(key, (digests.get(key) ?? new Set<string>()).add(digestOf(text.replaceAll('\r\n', '\n')).toString(16)));
  }
  // The plan has settled what `auto` means for this one.
  const writeback = setup.machine?.writeback ?? DEFAULT_SETTINGS.writeback;
  const settings = Object.entries({ ...plan.settings, ...DIRECTED, writeback }).map(([key, value]) => [
    `setting ${key}`,
    String(value),
  ]);
  const lists = {
    arguments: args,
    environment: Object.entries(env)
      .map((pair) => pair.join('='))
      .sort(),
    macros: defines.toSorted(),
    disks: (setup.disks ?? []).map(({ unit, fs, blocks, mount }) => [unit, fs, blocks, mount].join()).sort(),
  };
  return Object.fromEntries([
    ...[...digests].map(([key, each]) => [key, [...each].sort().join()]),
    ...settings.filter(([key, value]) => value !== DEFAULTS.get(key)),
    ...Object.entries(lists).flatMap(([key, list]) => (list.length > 0 ? [[key, JSON.stringify(list)]] : [])),
  ]) as Conditions;
}

export function changeBetween(recorded: Conditions, present: Conditions): Refusal | undefined {
  for (const key of Object.keys({ ...recorded, ...present })) {
    const [was, is] = [recorded, present].map((each) =>
      Object.hasOwn(each, key) ? each[key] : (DEFAULTS.get(key) ?? 'none'),
    );
    if (was === is) continue;
    if (!key.startsWith('source ')) return { refused: `it was recorded with ${key} ${was}, and this run has ${is}` };
    if (is === 'none') return { refused: `it was recorded with the ${key}, which is no part of this program` };
    return { refused: `the ${key} has changed since it was recorded` };
  }
  return undefined;
}

async function sourcesOf(
  { programs }: MachinePlan,
  options: LaunchOptions,
  host: LaunchHost,
): Promise<{ uri: string; text: string }[]> {
  const compiled = [...programs.values()]
    .flatMap(({ debug }) => debug.sources)
    .filter(({ uri }) => !uri.startsWith('bachpoint:'));
  if (!runsShell(options) || options.files[0] === SHELL) return compiled;
  const uri = host.uriOf(options.files[0]);
  const script = await host.read(uri, 'user');
  return [...compiled, { uri, text: script instanceof Uint8Array ? textOfBytes(script) : '' }];
}
