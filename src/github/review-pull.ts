import type { Review } from '../review/findings.ts';
import type { Policy } from '../review/policy.ts';
import { reviewChange, type ReviewOptions } from '../review/review.ts';
import { readOverrides } from '../store/mode-overrides.ts';
import { readPullRange, type Pull } from './changes.ts';
import { loadPolicy, syncDefaultBranch } from './default-branch.ts';
import type { Access, Session } from './session.ts';
import { readStory } from './story.ts';

export async function reviewPullUnder(
  access: Access,
  pull: Pull,
  policy: Policy,
  { defaultTip, ...options }: ReviewOptions & { defaultTip?: string },
): Promise<Review> {
  const range = await readPullRange(access, pull, defaultTip);
  return reviewChange(range.change, policy, {
    ...options,
    story: pull.isByBot ? undefined : await readStory(access, pull, range),
    decisionsOnly: pull.isByBot,
    withoutComments: pull.isDraft,
    withSuggestions: true,
  });
}

/** Under the app's own memory. */
export async function reviewPull(session: Session, pull: Pull): Promise<Review> {
  const overrides = await readOverrides(session.store, pull.number);
  const branch = await syncDefaultBranch(session);
  return reviewPullUnder(session, pull, await loadPolicy(session, [pull.number], branch), {
    defaultTip: branch.commit,
    ...session.indexing,
    overrides,
  });
}
