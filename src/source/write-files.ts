import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from './problem.ts';

export interface FileWrite {
  path: string;
  /** What the file must still hold. None for one that must not exist. */
  before?: Buffer;
  after: Buffer;
}

/** Changes all of the files or none: each is written aside first, and a failure puts back those already replaced. */
export function writeAllOrNone(root: string, writes: readonly FileWrite[]): void {
  const staged = writes.map((write) => ({
    ...write,
    target: join(root, write.path),
    draft: join(root, `${write.path}.${randomUUID()}.tmp`),
  }));
  const replaced: typeof staged = [];
  try {
    for (const { path, target, draft, before, after } of staged) {
      if (before ? !readFileSync(target).equals(before) : existsSync(target))
        throw new Error(`\`${path}\` has changed since it was read`);
      if (before) accessSync(target, constants.W_OK);
      writeFileSync(draft, after, { flag: 'wx' });
      if (before) chmodSync(draft, statSync(target).mode);
    }
    for (const write of staged) {
      renameSync(write.draft, write.target);
      replaced.push(write);
    }
  } catch (error) {
    for (const { target, before } of replaced) {
      if (before) writeFileSync(target, before);
      else rmSync(target);
    }
    for (const { draft } of staged) if (existsSync(draft)) rmSync(draft);
    throw new InputError(`No file was changed: ${messageOf(error)}.`);
  }
}
