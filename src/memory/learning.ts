export const OBSERVATIONS = {
  fix: true,
  'thumbs-up': true,
  'thumbs-down': false,
  dismissal: false,
  waiver: false,
} as const;

/** How someone with write access took a finding. */
export interface Observation {
  /** A rule's id, or a decision's key. */
  subject: string;
  kind: keyof typeof OBSERVATIONS;
  pull: number;
  actor: string;
}

const MAX_STEP = 0.4;
const [FLOOR, CEILING] = [0.05, 0.99];
// A rule is demoted once it has been waved away in this many pull requests, and in this share of those that reacted to it.
const MIN_REFUSALS = 3;
const MIN_REFUSED_SHARE = 0.7;

/** One observation moves a low certainty far, and a high one little. */
export function learn(certainty: number, kind: Observation['kind']): number {
  const step = MAX_STEP * Math.max(1 - certainty, FLOOR);
  const moved = OBSERVATIONS[kind]
    ? certainty + step * (1 - certainty) + step / 10
    : certainty - step * certainty;
  return (
    Math.round(Math.min(Math.max(CEILING, certainty), Math.max(Math.min(FLOOR, certainty), moved)) * 100) /
    100
  );
}

/** In how many pull requests a rule was waved away, if that is often enough to stop commenting with it. */
export function timesRefused(
  observations: readonly Pick<Observation, 'kind' | 'pull'>[],
): number | undefined {
  const pullsWhere = (isFor: boolean): number =>
    new Set(observations.filter(({ kind }) => OBSERVATIONS[kind] === isFor).map(({ pull }) => pull)).size;
  const [refused, taken] = [pullsWhere(false), pullsWhere(true)];
  return refused >= MIN_REFUSALS && refused >= (refused + taken) * MIN_REFUSED_SHARE ? refused : undefined;
}
