import type { DependencyChange } from './dependency-changes.ts';
import { identityOf, isRenaming } from './package-names.ts';

// Past this, a commit reorganises the project, and its message cannot speak for each package.
const MAX_CHANGED_PACKAGES = 100;

export interface Departure extends DependencyChange {
  /** The removed packages that have stayed away ever since, and did not just change their name. */
  gone: string[];
}

/** `changes` run newest first. */
export function departuresOf(
  changes: readonly DependencyChange[],
  isInUse: (name: string) => boolean,
): Departure[] {
  const addedSince = new Set<string>();
  return changes.map((change) => {
    const { removed, added } = change;
    const gone = (removed.length + added.length > MAX_CHANGED_PACKAGES ? [] : removed).filter(
      (name) =>
        !isInUse(name) &&
        !addedSince.has(identityOf(name)) &&
        !added.some((successor) => isRenaming(name, successor)),
    );
    for (const name of added) addedSince.add(identityOf(name));
    return { ...change, gone };
  });
}
