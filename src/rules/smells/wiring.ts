import { posix } from 'node:path';
import { packagesAbove } from '../../facts/layout.ts';
import type { Project } from '../../facts/project.ts';
import type { SourceFile } from '../../facts/source-file.ts';
import { memoizeWeakly } from '../../source/lists.ts';
import { wordsOf } from '../../source/wording.ts';
import { required, signatures } from '../signatures.ts';

/** Config, start-up and tooling files are where the environment is read and the parts are put together. */
export const isWiringFile = memoizeWeakly((file: SourceFile, project: Project): boolean => {
  const { words } = required(signatures().smells.get('global-state-access'), 'global-state-access');
  const isAmong = (list: string, word: string): boolean =>
    required(words[list], list).includes(word.toLowerCase());
  const [home] = packagesAbove(project.layout, file.path);
  const inPackage = posix.relative(home?.folder ?? '.', file.path);
  const folders = inPackage.split('/').slice(0, -1);
  const stem = posix.basename(inPackage).replace(/\.[^.]+$/, '');
  return (
    stem.startsWith('.') ||
    (folders.every((folder) => isAmong('entry_folders', folder)) && isAmong('entry_files', stem)) ||
    inPackage === posix.normalize(home?.main ?? '') ||
    wordsOf(stem).some((word) => isAmong('config_files', word)) ||
    folders.some((folder) => folder.startsWith('.') || isAmong('config_folders', folder))
  );
});
