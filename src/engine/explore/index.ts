// The explorer, as the command line and the adapter use it.
export { exploreCrashes, type CrashOutcome, type CrashReport } from './crashes';
export { Follower } from './follower';
export { conditionsOf, directed, encodeReplay, loadReplay, NO_TERMINALS, requestsFor, type Replay } from './replay';
export { Search, type SearchOptions, type SearchReport, type Shard } from './search';
export type { Finding } from './story';
export type { Subject } from './trial';
export { sourceOf } from '../../hardware/storage';
export { counted } from '../../kernel/observe/formats';
