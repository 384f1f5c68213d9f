// These shapes are stored in the queue and in `checks`. A later version has to read what this one wrote.

export interface RepositoryRef {
  installationId: number;
  id: number;
  owner: string;
  name: string;
}

/** What a check run reports on. */
export type CheckTarget =
  | { kind: 'pull'; number: number; /** As the event gave it. */ head?: string }
  | { kind: 'merge_group'; base: string; head: string; number?: number }
  | { kind: 'push'; /** None for a branch's first push. */ base?: string; head: string };

export interface Comment {
  id: number;
  /** Of the issue or pull request. */
  number: number;
  place: 'issue' | 'pull' | 'thread';
  /** In a review thread, its first comment, which replies must name. */
  threadId?: number;
  author: string;
  /** Who opened the issue or pull request. */
  opener?: string;
  body: string;
  url: string;
  createdAt: string;
}

export interface CheckJob {
  type: 'check';
  repository: RepositoryRef;
  target: CheckTarget;
  /** Someone asked for a re-run, so a new run is posted even if it says the same. */
  rerun?: boolean;
  /** It stands for earlier pushes too, and events can come out of order, so its head may not be the newest. */
  replacedOthers?: boolean;
  /** A second look, which has nothing to do while this is still the head. */
  unlessAt?: string;
}

/** `delivery` is the id of the webhook that it began with, for the log. */
export type Job = { delivery?: string } & Work;

export type Work =
  | CheckJob
  | { type: 'rerun'; repository: RepositoryRef; head: string; pulls: number[] }
  | { type: 'comment'; repository: RepositoryRef; comment: Comment }
  | { type: 'index'; repository: RepositoryRef }
  /** Looks for conditions that are met. `recheck` when a fact has changed. */
  | { type: 'sweep'; repository: RepositoryRef; recheck?: boolean }
  | { type: 'issue'; repository: RepositoryRef; number: number }
  | { type: 'closed'; repository: RepositoryRef; number: number; by: string };

/** Checks with the same subject never run at once. */
export function subjectOf(target: CheckTarget): string {
  return target.kind === 'pull' ? `pull:${target.number}` : `${target.kind}:${target.head}`;
}
