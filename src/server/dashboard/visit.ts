import { markup, type Html } from '../../report/html.ts';
import type { RepositoryRef } from '../../store/jobs.ts';
import { fullName } from '../../store/repositories.ts';
import type { RepositoryDb } from '../../store/schema.ts';
import type { Reply } from '../http.ts';
import { page, type Signed } from './layout.ts';

const TABS = { Decisions: '', Graph: '/graph', Activity: '/activity' };

/** Someone at a repository that GitHub has just said they can read. */
export interface Visit {
  visitor: Signed;
  repository: RepositoryRef;
  store: RepositoryDb;
  canWrite: boolean;
  /** Its address on GitHub. */
  home: string;
}

export function addressOf({ owner, name }: RepositoryRef, key?: string): string {
  return `/repos/${[owner, name, ...(key === undefined ? [] : ['decisions', key])].map(encodeURIComponent).join('/')}`;
}

export function repositoryPage(
  { repository, visitor }: Visit,
  tab: keyof typeof TABS,
  contents: Html,
): Reply {
  const links = Object.entries(TABS).map(
    ([name, path]) =>
      markup`<a href="${addressOf(repository)}${path}"${name === tab && markup` aria-current="page"`}>${name}</a>`,
  );
  return page(
    fullName(repository),
    markup`<nav aria-label="This repository">${links}</nav>${contents}`,
    visitor,
  );
}
