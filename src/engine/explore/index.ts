// The explorer, as the command line and the adapter use it.
export { readExploring } from '../launch/exploring';
export { directed, NO_TERMINALS } from './conditions';
export type { Crew, Helper } from './crew';
export { describeExplored, explore, prepareSubject, type Assignment, type Explored, type Section } from './exploration';
export { Follower } from './follower';
export { Labourer, type Consignment, type Progress, type Result } from './jobs';
export { optionsFrom, pathsOf } from './portable-launch';
export { checkReplay, decodeReplay, encodeReplay, readReplay, requestsFor, type Replay } from './replay';
export type { Limits, Shard } from './search';
export type { Place, Subject } from './trial';
