import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase } from '../../src/store/database.ts';

/** Makes the run's scratch folder and, since a first start takes seconds, one embedded database for tests to copy. */
export default async function setUp({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'pattern-steward-')));
  provide('scratch', scratch);
  const database = await openDatabase({ folder: join(scratch, 'template') }, console.error);
  await database.close();
  return () => rmSync(scratch, { recursive: true, force: true });
}
