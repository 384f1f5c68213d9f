import { writeFile } from 'node:fs/promises';
import { REFERENCE_PATH, ruleReference } from './rule-reference.js';
import { schemaFiles } from './schemas.js';

await writeFile(REFERENCE_PATH, await ruleReference());
for (const [path, text] of await schemaFiles()) await writeFile(path, text);
