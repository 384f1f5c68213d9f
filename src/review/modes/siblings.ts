import { posix } from 'node:path';
import type { Project } from '../../facts/project.ts';
import { isExported, type SourceFile } from '../../facts/source-file.ts';
import { modeSignature } from '../../rules/mode-signature.ts';
import { groupBy, unique } from '../../source/lists.ts';
import { wordsOf } from '../../source/wording.ts';
import type { Sides } from '../sides.ts';

/** New files that do not do what nearly all of their siblings do. */
export interface Departure {
  folder: string;
  /** What the siblings do, such as "build on `Handler`". */
  habit: string;
  followers: number;
  siblings: number;
  example: string;
  files: string[];
  /** How many new files the habit applies to, these among them. */
  added: number;
}

/** The last word of a file's name, which says what kind of thing it holds: `order.service.ts`, `OrderService.ts`. */
function kindOf({ path }: SourceFile): string {
  return wordsOf(posix.basename(path).replace(/\.[^.]+$/, '')).at(-1) ?? '';
}

function habitsOf(file: SourceFile, project: Project): string[] {
  const classes = file.types.filter((type) => type.kind === 'class' && isExported(type));
  return unique(
    classes.flatMap((type) => [
      ...[...project.ancestors(type).map(({ name }) => name), ...type.extends].map(
        (name) => `build on \`${name}\``,
      ),
      ...(type.decorators ?? []).map(({ name }) => `are marked \`@${name}\``),
    ]),
  );
}

function hasClass({ types }: SourceFile): boolean {
  return types.some(
    (type) =>
      type.kind === 'class' &&
      !type.abstract &&
      isExported(type) &&
      !type.extends.some((name) => name.endsWith('Error')),
  );
}

/** Siblings are the folder's files of the same kind by name or, where names have no kind, all that export a class. */
function siblingsOf(file: SourceFile, old: readonly SourceFile[]): SourceFile[] {
  const { min_siblings: fewest, min_share: share } = modeSignature().prospective;
  const classes = old.filter(hasClass);
  const kinds = groupBy(old, kindOf);
  const sameKind = kinds.get(kindOf(file)) ?? [];
  if (sameKind.length >= fewest) return sameKind;
  const namesSayNothing = [...groupBy(classes, kindOf).values()].every(
    ({ length }) => length < classes.length * (1 - share) + 1,
  );
  return hasClass(file) && namesSayNothing ? classes : [];
}

export function findDepartures(
  { change, head: { project } }: Sides,
  isIgnored: (path: string) => boolean,
): Departure[] {
  const { min_siblings: fewest, min_share: share } = modeSignature().prospective;
  const added = change.files
    .flatMap(({ path, basePath }) =>
      basePath === undefined && !isIgnored(path) ? (project.files.get(path) ?? []) : [],
    )
    .filter((file) => file.class === 'product');
  if (added.length === 0) return [];
  const folderOf = ({ path }: SourceFile): string => posix.dirname(path);
  const old = groupBy(
    [...project.files.values()].filter(
      (file) => file.class === 'product' && change.base.files.has(file.path),
    ),
    folderOf,
  );
  const held = added.flatMap((file) => {
    const siblings = siblingsOf(file, old.get(folderOf(file)) ?? []);
    const kept = siblings.flatMap((sibling) =>
      habitsOf(sibling, project).map((habit) => ({ habit, sibling })),
    );
    const [[habit, followers] = []] = [...groupBy(kept, (entry) => entry.habit)].sort(
      ([, a], [, b]) => b.length - a.length,
    );
    if (!habit || !followers || followers.length < Math.max(fewest, siblings.length * share)) return [];
    // The new file may be where the base class has just been moved to.
    const keeps =
      habitsOf(file, project).includes(habit) || file.types.some(({ name }) => habit.endsWith(`\`${name}\``));
    return [
      {
        file,
        keeps,
        folder: folderOf(file),
        habit,
        followers: followers.length,
        siblings: siblings.length,
        example: followers[0].sibling.path,
      },
    ];
  });
  return [...groupBy(held, ({ folder, habit }) => `${folder}\0${habit}`).values()].flatMap((group) => {
    const files = group.filter(({ keeps }) => !keeps).map(({ file }) => file.path);
    const { folder, habit, followers, siblings, example } = group[0];
    return files.length > 0
      ? [{ folder, habit, followers, siblings, example, files, added: group.length }]
      : [];
  });
}
