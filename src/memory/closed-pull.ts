import { clip } from '../source/wording.ts';
import { storable } from '../source/yaml-file.ts';
import { keyFor } from './approach.ts';
import type { Day } from './dates.ts';
import type { Decision } from './decision.ts';
import { isKey } from './decisions-file.ts';

const VERDICT =
  /\b(we (do not|don't|won't|will not|would rather not|'d rather not|decided (not|against)|prefer|are not going to|aren't going to)|(do not|don't) want|not (the|a) (direction|approach|good fit)|decided against|out of scope|too (heavy|big|large|slow|complex|risky)|not worth)\b/i;
const HOUSEKEEPING =
  /\b(duplicate|superseded|in favou?r of #|replaced by|stale|inactiv|re-?open|cherry.?pick|(landed|merged|fixed|done) (in|via|by)|wrong branch)/i;
const CERTAINTY = 0.5;
const MAX_PACKAGES = 5;

export interface ClosedPull {
  number: number;
  title: string;
  url: string;
  /** The closing words of a maintainer. */
  comment: string;
  by: string;
  day: Day;
  /** The dependencies that it would have added. */
  packages: string[];
}

/** A proposal, when the closing words turn the approach down and do not merely tidy up. */
export function proposalFrom({
  number,
  title,
  url,
  comment,
  by,
  day,
  packages,
}: ClosedPull): Decision | undefined {
  const reason = comment
    .slice(0, 2000)
    .replace(/^\s*(>|\/patterns).*$/gm, '')
    .replaceAll('’', "'")
    .replace(/\s+/g, ' ')
    .trim();
  const named = packages.filter((name) => !name.startsWith('@types/')).slice(0, MAX_PACKAGES);
  const key = keyFor(named[0] ?? title.replace(/^\w+(\(.{0,40}\))?!?: /, ''));
  if (!VERDICT.test(reason) || HOUSEKEEPING.test(reason) || !isKey(key) || key === 'no') return undefined;
  return {
    ...{ key, kind: 'rejection', status: 'proposed', enforce: 'note', certainty: CERTAINTY },
    ...{
      approach: storable(clip(title, 200)),
      why: storable(`Turned down in #${number}: ${clip(reason, 400)}`),
      decided: day,
      decided_by: by,
    },
    ...{
      match: named.length > 0 ? { packages: named } : {},
      links: [],
      resources: [],
      source: { type: 'pull', path: url },
    },
  };
}
