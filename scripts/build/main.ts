// npm run build

import { runScript } from '../support/processes';
import { buildAll } from './index';

runScript(buildAll);
