// What `prepare` runs.

import { runScript } from '../support/processes';
import { buildIfStale } from './stale';

runScript(async () => buildIfStale());
