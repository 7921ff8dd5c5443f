// npm run manifest

import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../support/paths';
import { generatedManifest } from './index';

const file = path.join(ROOT, 'package.json');
const written: object = JSON.parse(readFileSync(file, 'utf8'));
writeFileSync(file, `${JSON.stringify({ ...written, ...generatedManifest }, undefined, 2)}\n`);
