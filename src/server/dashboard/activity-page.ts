import { dayOf } from '../../memory/dates.ts';
import { markup } from '../../report/html.ts';
import { recentReviews, ruleOutcomes } from '../../store/reviews.ts';
import { readSurvey } from '../../store/surveys.ts';
import type { Reply } from '../http.ts';
import { table, tag } from './layout.ts';
import { repositoryPage, type Visit } from './visit.ts';

export async function activityPage(visit: Visit): Promise<Reply> {
  const { store, home } = visit;
  const reviews = (await recentReviews(store)).map(
    ({ pull_number: number, title, conclusion, verdict, at }) => [
      markup`<a href="${home}/pull/${number}">#${number}</a> ${title}`,
      markup`${tag(conclusion)} ${verdict}`,
      markup`<time>${dayOf(at)}</time>`,
    ],
  );
  const rules = (await ruleOutcomes(store)).map(({ rule, pulls, taken, refused }) => [
    markup`<code>${rule}</code>`,
    pulls,
    `${taken} (${Math.round((taken / pulls) * 100)}%)`,
    refused,
  ]);
  const survey = await readSurvey(store);
  return repositoryPage(
    visit,
    'Activity',
    markup`
<h2>Recent reviews</h2>${table(['Pull request', 'Result', 'When'], reviews, 'No pull request has been reviewed yet.')}
<h2>How often each rule is acted on</h2>${table(['Rule', 'Commented', 'Acted on', 'Waved away'], rules, 'No rule has commented yet.')}
${rules.length > 0 && markup`<p class="quiet">In pull requests. Acted on means a fix that was merged, or a thumbs-up.</p>`}
<h2>Patterns in use</h2>${table(['Pattern', 'Instances'], survey?.patterns.map(({ name, amount }) => [name, amount]) ?? [], survey ? 'None was found on the default branch.' : 'The default branch has not been indexed yet.')}
${survey && survey.patterns.length > 0 && markup`<p class="quiet">As of ${dayOf(survey.at)}.</p>`}`,
  );
}
