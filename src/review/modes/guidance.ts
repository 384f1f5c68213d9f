import type { Decision } from '../../memory/decision.ts';
import { modeSignature } from '../../rules/mode-signature.ts';
import { workflowsOfCommits, type Workflow } from '../../rules/workflows.ts';
import { basePaths } from '../../source/change.ts';
import { classOfPath } from '../../source/file-class.ts';
import { pathMatcher } from '../../source/globs.ts';
import { count } from '../../source/wording.ts';
import { knownPatterns } from '../config.ts';
import type { DecisionFinding, Guidance } from '../findings.ts';
import type { Policy } from '../policy.ts';
import type { Sides } from '../sides.ts';
import { citationSignal, findCitations } from './citations.ts';
import { checkClaims } from './claims.ts';
import { suggestForContext } from './context-suggestions.ts';
import { isAtLeast, settleMode, type Overrides, type Signal } from './mode.ts';
import { recallConflicts, recallRelated } from './recall.ts';
import { findDepartures, type Departure } from './siblings.ts';
import { commentPassages, passagesOf, type Passage, type Story } from './story.ts';
import { buildingSignals, markerSignals } from './word-signals.ts';

export interface Telling {
  /** None for a bot's pull request, a merge queue or a push, which get no guidance. */
  story?: Story;
  overrides?: Overrides;
}

/** What one mode found, and whether that is worth a comment by itself. */
type Part = Partial<Guidance> & Pick<Guidance, 'modes' | 'isWorthPosting'>;

interface Scene {
  sides: Sides;
  policy: Policy;
  overrides: Overrides;
  story?: Story;
  prose: Passage[];
  comments: Passage[];
  markers: Signal[];
  findings: readonly DecisionFinding[];
  departures: Departure[];
}

/** Works out which modes a change is in, and what each has to say. None of it bears on the conclusion. */
export async function guide(
  sides: Sides,
  policy: Policy,
  findings: readonly DecisionFinding[],
  { story, overrides }: Telling,
): Promise<Guidance> {
  const prose = story ? await passagesOf(story, sides.change.base) : [];
  const comments = story ? await commentPassages(sides.change) : [];
  const scene = {
    ...{ sides, policy, story, prose, comments, findings },
    overrides: { ...policy.config.modes, ...overrides },
    markers: markerSignals([...prose, ...comments]),
    departures: story ? findDepartures(sides, pathMatcher(policy.config.ignore)) : [],
  };
  const parts = [alert(scene), lookBack(scene), lookAhead(scene)] as const;
  const empty = {
    divergences: [],
    citations: [],
    claims: [],
    conflicts: [],
    related: [],
    departures: [],
    suggestions: [],
  };
  return {
    ...{ ...empty, ...parts[0], ...parts[1], ...parts[2] },
    modes: parts.flatMap(({ modes }) => modes),
    workflows: story ? workflowsIn(story, sides) : [],
    owners: policy.config.owners,
    isWorthPosting: parts.some(({ isWorthPosting }) => isWorthPosting),
  };
}

function alert({ policy, findings, departures, markers, overrides }: Scene): Part {
  const { min_departures: fewest, divergence } = modeSignature().alert;
  const divergences = departures.filter(
    ({ files, added }) =>
      files.length >= fewest && files.length / added >= (policy.config.divergence ?? divergence),
  );
  const causes = [
    ...findings
      .filter(({ standing }) => ['blocking', 'warning', 'due'].includes(standing))
      .map(
        ({ rule, standing }) => `\`${rule}\` is ${standing === 'due' ? 'due for another look' : 'broken'}`,
      ),
    ...divergences.map(
      ({ files, folder }) => `${count(files.length, 'new file')} in \`${folder}\` depart from their siblings`,
    ),
  ];
  const signals: Signal[] =
    causes.length > 0 ? [{ mode: 'alert', strength: 'strong', signal: causes.join('; ') }] : [];
  const state = settleMode('alert', [...markers, ...signals], overrides);
  if (!state.isActive) return { modes: [state], isWorthPosting: false };
  return { modes: [state], divergences, alert: signals[0]?.signal, isWorthPosting: divergences.length > 0 };
}

function lookBack({ sides, policy, prose, comments, markers, overrides }: Scene): Part {
  const citations = findCitations([...prose, ...comments], policy.decisions, knownPatterns(policy.config));
  const state = settleMode('retrospective', [...markers, ...citations.map(citationSignal)], overrides);
  if (!state.isActive) return { modes: [state], isWorthPosting: false };
  const claims = checkClaims(citations, sides, policy.config);
  // Citing a decision that holds needs no answer.
  const isAmiss = citations.some(({ decision, pattern, isExplicit }) =>
    decision ? decision.status === 'superseded' || decision.status === 'retired' : isExplicit && !pattern,
  );
  return {
    modes: [state],
    citations,
    claims,
    isWorthPosting: isAmiss || claims.some(({ isClaim }) => isClaim),
  };
}

function lookAhead({ sides, policy, story, prose, markers, overrides, findings, departures }: Scene): Part {
  const sentences = prose.map(({ sentence }) => sentence);
  const isWatched = pathMatcher(policy.config.watch);
  const watched =
    story && sides.change.files.find(({ path, basePath }) => basePath === undefined && isWatched(path));
  const proposed = recallConflicts(sentences, policy);
  const said = [...markers, ...buildingSignals(prose)];
  const seen = [
    ...proposed.map(({ decision }) => `it proposes what \`${decision.key}\` rules out`),
    ...(watched ? [`\`${watched.path}\` is new under a watched path`] : []),
    ...(story?.isDraft ? ['it is a draft'] : []),
  ].map((signal): Signal => ({ mode: 'prospective', strength: 'strong', signal }));
  const state = settleMode('prospective', [...seen, ...said], overrides);
  if (!state.isActive) return { modes: [state], isWorthPosting: false };

  // A decision that the code breaks, or that is waived here, has been spoken of already.
  const spoken = new Set(
    [...findings.map(({ rule }) => rule), ...policy.waivers.map(({ key }) => key)].map((key) =>
      key.toLowerCase(),
    ),
  );
  const isSpoken = ({ key }: Decision): boolean => spoken.has(key.toLowerCase());
  const conflicts = proposed.filter(({ decision }) => !isSpoken(decision));
  const topic = prose
    .filter(
      (passage) => passage.where === 'the title' || buildingSignals([passage])[0]?.strength === 'medium',
    )
    .map(({ sentence }) => sentence);
  const related = recallRelated(
    topic,
    policy,
    (decision) => isSpoken(decision) || proposed.some((entry) => entry.decision === decision),
  );
  const suggestions = suggestForContext(topic, policy.decisions);
  // General advice is posted only where the words ask for it. A draft or a watched path needs something of this team's own.
  const isAsked = isAtLeast(settleMode('prospective', said, overrides).strongest, 'strong');
  const amount = conflicts.length + related.length + departures.length + (isAsked ? suggestions.length : 0);
  return {
    modes: [state],
    conflicts,
    related,
    departures,
    suggestions,
    isWorthPosting: isAtLeast(state.strongest, 'strong') && amount > 0,
  };
}

function workflowsIn({ title, commits = [] }: Story, { change, head }: Sides): Workflow[] {
  const keepsTests = !basePaths(change).some((path) => classOfPath(path) === 'test');
  const context = [title, ...commits.map(({ message }) => message)].join('\n');
  return workflowsOfCommits(commits, context, (path) => keepsTests && head.project.hasTest(path));
}
