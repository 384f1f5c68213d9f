import type { Author } from './git.ts';

/** A file's blob before and after a commit. An added file has no `before`, and a removed one no `after`. */
export interface Edit {
  path: string;
  before?: string;
  after?: string;
}

export interface Commit {
  id: string;
  parents: string[];
  author: Author;
  /** When it was committed, as an ISO time. */
  date: string;
  message: string;
  edits: Edit[];
}

export function subjectOf({ message }: Pick<Commit, 'message'>): string {
  return message.split('\n', 1)[0] ?? '';
}
