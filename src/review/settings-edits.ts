import { DECISIONS_PATHS, type Decision } from '../memory/decision.ts';
import { basePaths, headPaths, type Change } from '../source/change.ts';
import { digest } from '../source/digest.ts';
import type { Problem } from '../source/problem.ts';
import { nameList } from '../source/wording.ts';
import { CONFIG_PATHS, type Config } from './config.ts';
import type { Policy } from './policy.ts';
import { readConfig, readDecisions } from './settings-files.ts';

export interface SettingsProblem extends Problem {
  /** The change itself is at fault, not the branch that its policy comes from. */
  introduced: boolean;
}

export interface SettingsEdits {
  problems: SettingsProblem[];
  /** What the change's edits will do once merged. */
  descriptions: string[];
}

/** Validates and describes a change's edits to the config and the decisions. A valid edit also counts as a repair. */
export async function checkSettingsEdits(change: Change, policy: Policy): Promise<SettingsEdits> {
  const touched = new Set([...headPaths(change), ...basePaths(change)]);
  const edits: SettingsEdits = { problems: [], descriptions: [] };
  const note = (problems: Problem[] | undefined, introduced: boolean): void => {
    edits.problems.push(...(problems ?? []).map((problem) => ({ ...problem, introduced })));
  };

  if (CONFIG_PATHS.some((path) => touched.has(path))) {
    const [before, after] = [
      await readConfig(change.base, policy.readExtended),
      await readConfig(change.head, policy.readExtended),
    ];
    note(after.problems, true);
    if (after.value) edits.descriptions.push(...describeConfig(before.value, after.value));
  } else note(policy.problems.config, false);

  if (DECISIONS_PATHS.some((path) => touched.has(path))) {
    const [before, after] = [await readDecisions(change.base), await readDecisions(change.head)];
    note(after.problems, true);
    if (after.value) edits.descriptions.push(...describeDecisions(before.value, after.value));
  } else note(policy.problems.decisions, false);
  return edits;
}

function describeConfig(before: Config | undefined, after: Config): string[] {
  if (!before) return ['Repairs the config.'];
  const settingsOf = ({
    rules,
    ignore,
    adrPaths,
    failOn,
    maxComments,
    signatures,
  }: Config): Record<string, unknown> => ({
    ...Object.fromEntries(Object.entries(rules).map(([id, setting]) => [`rules.${id}`, setting])),
    ignore,
    adr_paths: adrPaths,
    fail_on: failOn,
    max_comments: maxComments,
    signatures,
  });
  const [old, next] = [settingsOf(before), settingsOf(after)];
  const changed = Object.keys({ ...old, ...next }).filter((key) => digest(old[key]) !== digest(next[key]));
  return changed.length > 0 ? [`Changes ${nameList(changed, 12)} in the config.`] : [];
}

function describeDecisions(before: Decision[] | undefined, after: Decision[]): string[] {
  if (!before) return ['Repairs the decisions file.'];
  const [old, next] = [before, after].map(
    (list) => new Map(list.map((decision) => [decision.key, digest(decision)])),
  );
  const keys = (list: Decision[], test: (key: string) => boolean): string[] =>
    list.map(({ key }) => key).filter(test);
  const groups = [
    ['Adds', keys(after, (key) => !old?.has(key))],
    ['Changes', keys(after, (key) => old?.has(key) === true && old.get(key) !== next?.get(key))],
    ['Removes', keys(before, (key) => !next?.has(key))],
  ] as const;
  return groups.flatMap(([verb, names]) =>
    names.length > 0 ? [`${verb} the decision${names.length > 1 ? 's' : ''} ${nameList(names, 12)}.`] : [],
  );
}
