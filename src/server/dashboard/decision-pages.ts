import { entryWithKey, readMemory } from '../../mcp/entries.ts';
import { hasMatcher, isLive, revisitStatus, standingOf, type Decision } from '../../memory/decision.ts';
import { normalKey } from '../../memory/decisions-file.ts';
import { edgesAmong } from '../../memory/links.ts';
import { decisionItem, reasons } from '../../report/decisions.ts';
import { detailsHtml, lineHtml, markup, type Html } from '../../report/html.ts';
import type { Memory } from '../../review/modes/recall.ts';
import { digest } from '../../source/digest.ts';
import { storable } from '../../source/yaml-file.ts';
import { searchDecisions } from '../../store/decisions.ts';
import { readHistories } from '../../store/history.ts';
import type { Reply } from '../http.ts';
import { notice, postForm, table, tag } from './layout.ts';
import { addressOf, repositoryPage, type Visit } from './visit.ts';

const MAX_SHOWN = 100;

/** What a person saw when they pressed a button. An agent may have changed the proposal since. */
export function versionOf(decision: Decision): string {
  return digest({ ...decision, certainty: undefined });
}

function isPending({ status, links, resources }: Decision): boolean {
  return (
    status === 'proposed' ||
    (status === 'active' && [...links, ...resources].some(({ proposed }) => proposed))
  );
}

function card(decision: Decision, { facts, today }: Memory, { repository, visitor, canWrite }: Visit): Html {
  const { key, kind, status, match, scope } = decision;
  const revisit = revisitStatus(decision, facts, today);
  const isBlocking =
    status === 'active' && hasMatcher(match) && standingOf(decision, revisit, false) === 'blocking';
  const button = (verb: string, label: string): Html =>
    markup`<button name="verb" value="${verb}" aria-label="${label} ${key}">${label}</button>`;
  const buttons = markup`<input type="hidden" name="version" value="${versionOf(decision)}">${button('confirm', 'Confirm')}${status === 'proposed' && button('forget', 'Forget')}`;
  return markup`<article>
<div class="row"><h3><a href="${addressOf(repository, key)}">${key}</a></h3>${tag(kind, 'kind')}${status !== 'active' && tag(status)}${isBlocking && tag('blocks')}${revisit?.result === 'met' && tag('due')}${scope && tag('owner-wide')}</div>
<p>${lineHtml(reasons(decision))}</p>${detailsHtml(decisionItem(decision, revisit))}
${canWrite && isPending(decision) && postForm(addressOf(repository, key), visitor, buttons)}</article>`;
}

export async function decisionsPage(visit: Visit, url: URL): Promise<Reply> {
  const words = storable(url.searchParams.get('q') ?? '')
    .trim()
    .slice(0, 200);
  const memory = await readMemory(visit.store);
  const byKey = new Map(memory.decisions.map((decision) => [normalKey(decision.key), decision]));
  const found = words
    ? (await searchDecisions(visit.store, words)).flatMap((key) => byKey.get(key) ?? [])
    : memory.decisions;
  const group = (title: string, decisions: readonly Decision[]): Html | false =>
    decisions.length > 0 &&
    markup`<h2>${title} (${decisions.length})</h2>${decisions.slice(0, MAX_SHOWN).map((decision) => card(decision, memory, visit))}${decisions.length > MAX_SHOWN && markup`<p class="quiet">The first ${MAX_SHOWN} are shown. Search for the others.</p>`}`;
  const nothing = words
    ? 'No decision has those words.'
    : 'Nothing is remembered yet. In any issue or pull request, try `/patterns reject moment because it doubled the bundle`.';
  return repositoryPage(
    visit,
    'Decisions',
    markup`<p></p>
<form role="search"><input type="search" name="q" value="${words}" aria-label="Search the decisions" placeholder="Search the decisions"><button>Search</button></form>
${found.length === 0 && markup`<p class="quiet">${lineHtml(nothing)}</p>`}
${group('Waiting for a person', found.filter(isPending))}
${group(
  'In force',
  found.filter((decision) => isLive(decision) && !isPending(decision)),
)}
${group(
  'Retired or superseded',
  found.filter((decision) => !isLive(decision)),
)}`,
  );
}

export async function decisionPage(visit: Visit, key: string): Promise<Reply> {
  const memory = await readMemory(visit.store);
  const decision = entryWithKey(memory.decisions, key);
  if (!decision) return notice(404, 'Not found', 'No decision has that key.', visit.visitor);
  const linkTo = (other: Decision): Html =>
    markup`<a href="${addressOf(visit.repository, other.key)}">${other.key}</a>`;
  const edges = edgesAmong(memory.decisions).filter(({ from, to }) => from === decision || to === decision);
  const history = (await readHistories(visit.store, decision.key)).get(normalKey(decision.key)) ?? [];
  const resources = decision.resources.map(({ name, url, path, note = '' }) => [
    lineHtml(url ? { link: name, url } : name),
    path ?? url ?? '',
    note,
  ]);
  const decided = [
    decision.decided && `on ${decision.decided}`,
    decision.decided_by && `by ${decision.decided_by}`,
  ]
    .filter(Boolean)
    .join(' ');
  return repositoryPage(
    visit,
    'Decisions',
    markup`${card(decision, memory, visit)}
<p class="quiet">${decided && `Decided ${decided}. `}Certainty ${decision.certainty}.</p>
<h2>Links</h2>${table(
      ['From', 'Relation', 'To'],
      edges.map(({ from, relation, to }) => [linkTo(from), relation, linkTo(to)]),
      'It is linked to no other decision.',
    )}
<h2>Resources</h2>${table(['Name', 'Where', 'Note'], resources, 'Nothing is attached.')}
<h2>History</h2>${table(
      ['When', 'What', 'By'],
      history
        .toReversed()
        .slice(0, MAX_SHOWN)
        .map(({ at, action, by }) => [
          markup`<time>${at.slice(0, 10)}</time>`,
          action,
          by.replace(/^(commit \w{10})\w+/, '$1'),
        ]),
      'Its history is in the repository where it was made.',
    )}`,
  );
}
