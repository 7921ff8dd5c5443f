// npm run reference: writes docs/reference/ from what the kernel declares.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { referencePages } from './support/reference-pages';
import { ROOT } from './support/paths';

const folder = path.join(ROOT, 'docs/reference');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, text] of referencePages()) writeFileSync(path.join(folder, name), text);
