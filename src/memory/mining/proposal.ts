import type { Commit } from '../../source/history.ts';
import { unique } from '../../source/lists.ts';
import { clip, sentence } from '../../source/wording.ts';
import { storable } from '../../source/yaml-file.ts';
import { keyFor } from '../approach.ts';
import type { Decision } from '../decision.ts';
import { readMessage } from './message.ts';

const MAX_WHY_LENGTH = 500;
const MAX_NAME_LENGTH = 200;
const MAX_PACKAGES = 20;
const MAX_RESOURCES = 5;

export interface Observation {
  /** The commit that settled it, then any others that bear it out. */
  commits: readonly [Commit, ...Commit[]];
  kind: 'rejection' | 'failure';
  /** The opening of `why`, such as `Removed`. */
  event: string;
  /** The commit's own words. */
  quotes: string[];
  approach: string;
  instead?: string;
  packages?: string[];
  /** How many signs of intent there are besides the one that it takes to be proposed. */
  support: number;
}

function stored(text: string, length: number): string {
  return storable(clip(text, length));
}

function shortId({ id }: Commit): string {
  return id.slice(0, 10);
}

export function proposalOf({
  commits,
  kind,
  event,
  quotes,
  approach,
  instead,
  packages = [],
  support,
}: Observation): Decision {
  const [commit] = commits;
  const { pull } = readMessage(commit);
  const place = pull === undefined ? shortId(commit) : `#${pull}`;
  const name = stored(approach, MAX_NAME_LENGTH);
  return {
    key: keyFor(name),
    kind,
    status: 'proposed',
    enforce: 'note',
    certainty: (3 + Math.min(support, 3)) / 10,
    why: stored(`${event} in ${place}: ${unique(quotes).map(sentence).join(' ')}`, MAX_WHY_LENGTH),
    approach: name,
    ...(instead !== undefined && { instead: stored(instead, MAX_NAME_LENGTH) }),
    decided: commit.date.slice(0, 10),
    match: packages.length > 0 ? { packages: packages.slice(0, MAX_PACKAGES) } : {},
    links: [],
    resources: commits.slice(0, MAX_RESOURCES).map((each) => ({ name: `Commit ${shortId(each)}` })),
    source: { type: 'history', path: commit.id },
  };
}
