import type { Debugger } from '../engine/debug';
import { diagramRequests } from './diagrams';
import { fileRequests } from './disks';
import type { Handlers } from './handlers';
import { viewRequests } from './view-requests';

/** Each is called as a debugged run is made, before its first step, and answers its own requests about that run. */
export const FEATURES: readonly ((debug: Debugger) => Handlers)[] = [viewRequests, diagramRequests, fileRequests];
