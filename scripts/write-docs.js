import { writeFile } from 'node:fs/promises';
import { REFERENCE_PATH, ruleReference } from './rule-reference.js';

await writeFile(REFERENCE_PATH, await ruleReference());
