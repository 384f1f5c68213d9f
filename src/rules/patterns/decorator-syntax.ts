import type { SourceFile } from '../../facts/source-file.ts';
import type { Candidate } from './candidate.ts';
import { tally } from './tally.ts';

export function findDecoratorSyntax(file: SourceFile): Candidate[] {
  const classes = file.types.filter(({ decorators }) => decorators?.length).map(({ line }) => line);
  const members = file.functions
    .filter(({ decorators }) => decorators?.length)
    .map(({ header }) => header.start);
  return tally(file, [...classes, ...members], {
    'at-sign': true,
    'on-a-declaration': true,
    'on-class-and-members': classes.length > 0 && members.length > 0,
  });
}
