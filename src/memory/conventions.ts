import { posix } from 'node:path';
import type { Project } from '../facts/project.ts';
import { isClass } from '../facts/source-file.ts';
import { groupBy, unique } from '../source/lists.ts';
import { storable } from '../source/yaml-file.ts';
import { keyFor } from './approach.ts';
import type { Decision } from './decision.ts';
import { isKey } from './decisions-file.ts';

const MIN_FOLLOWERS = 8;
const MIN_SHARE = 0.9;
const MAX_PROPOSALS = 10;
const CERTAINTY = 0.4;

/** Folders in which nearly every file has a class of the same kind, the largest first. */
export function proposeConventions(project: Project, commit: string): Decision[] {
  const product = [...project.files.values()].filter((file) => file.class === 'product');
  const found = [...groupBy(product, ({ path }) => posix.dirname(path))].flatMap(([folder, files]) => {
    const kinds =
      files.length < MIN_FOLLOWERS
        ? []
        : files.flatMap(({ types }) =>
            unique(types.filter(isClass).flatMap((type) => project.ancestors(type))),
          );
    const [[base, followers] = []] = [...groupBy(kinds, (kind) => kind)].sort(
      ([, a], [, b]) => b.length - a.length,
    );
    const siblings = files.filter((file) => file !== base?.file).length;
    return base && followers && followers.length >= Math.max(MIN_FOLLOWERS, siblings * MIN_SHARE)
      ? [{ folder, base, amount: followers.length, siblings }]
      : [];
  });
  return found
    .sort((a, b) => b.amount - a.amount)
    .slice(0, MAX_PROPOSALS)
    .map(({ folder, base, amount, siblings }): Decision => ({
      key: keyFor(`${posix.basename(folder)} use ${base.name}`).replace(/^no-/, ''),
      ...{ kind: 'convention', status: 'proposed', enforce: 'note', certainty: CERTAINTY },
      why: storable(`${amount} of the ${siblings} files in \`${folder}\` build on \`${base.name}\`.`),
      ...{ match: {}, links: [], resources: [], source: { type: 'history', path: commit } },
    }))
    .filter(({ key }) => isKey(key));
}
