import { describe, expect, it } from 'vitest';
import { ADR, longFunction, manifest, NO_MOMENT, USES_MOMENT, WITH_NO_MOMENT } from '../support/samples.js';
import { liveParts } from '../support/rendered.js';
import { inlinePlaces, summariesOf, useWorld } from '../support/world.js';

const world = useWorld();
const DATES = { 'src/dates.js': USES_MOMENT };

async function team(files, options) {
  const repository = await world.repository(files, options);
  const issue = repository.openIssue();
  return {
    repository,
    say: (command, author = 'maintainer') => world.say(repository, issue, author, `/patterns ${command}`),
    async open(edits, details) {
      const pull = await world.after(repository.openPull({ files: edits, ...details }));
      return Object.assign(pull, { conclusion: () => repository.checkOn(pull.head).conclusion });
    },
  };
}

describe('reasons', () => {
  it('recorded in one pull request stop another, with their links', async () => {
    const { repository, say, open } = await team({ 'src/old.js': 'export default 1;' });
    const reply = await world.say(
      repository,
      await open({ 'a.md': 'A' }),
      'maintainer',
      '/patterns reject default exports because renames drift instead named exports',
    );
    expect(reply).toMatch(/blocks new code like `export default \$X`[^]*uses it in 1 file today/);
    await say('remember failure The rename that broke checkout --key checkout-outage');
    await say('link no-default-exports caused by checkout-outage');
    await say('attach no-default-exports https://example.com/adr/12 ADR-012');
    const pull = await open({ 'src/new.js': '\nexport default 2;' });

    expect([pull.conclusion(), inlinePlaces(pull)]).toEqual(['failure', ['src/new.js:2']]);
    expect(pull.reviewComments[0].body).toMatch(
      /\[ADR-012]\(https:\/\/example.com\/adr\/12\)[^]*renames drift[^]*The rename that broke checkout/,
    );

    await say('update no-default-exports --enforce warn');
    expect(pull.conclusion()).toBe('neutral');
  });

  it('are followed by why, drawn by graph and found by their words', async () => {
    const { say } = await team({
      '.github/decisions.yml': `decisions:
        - { key: small-pools, kind: constraint, why: At most 20 connections., links: [{ to: pool-outage, relation: 'x"]| click d0 @all' }] }
        - { key: pool-outage, kind: failure, why: The database ran out., links: [{ to: small-pools, relation: led-to }], resources: [{ name: ADR-004 }] }
        - { key: tabs, kind: note, why: We indent with tabs. }`,
    });

    expect(await say('why small-pools')).toMatch(
      /At most 20[^]*Behind it[^]*ADR-004[^]*The database ran out[^]*History[^]*recorded by commit/,
    );
    const graph = await say('graph pool-outage');
    expect(graph).toMatch(/```mermaid\nflowchart LR\n {2}d0\["pool-outage - failure"]/);
    expect(graph).toContain('d1 -->|"x#34;#93;#124; click d0 #64;all"| d0');
    expect(liveParts(graph.replace(/^.*\n/, ''))).toEqual([]);
    expect(await say('decisions connection')).toMatch(/1 decision[^]*small-pools/);
    expect(await say("decisions '); drop table decisions; -- & !")).toContain('0 decisions');
  });

  it('stay as they were after a slip', async () => {
    const { say } = await team(WITH_NO_MOMENT);

    expect(await say('update no-moment revisit when team >')).toContain('needs a value');
    expect(await say('update no-moment --text "(a"')).toContain('`match.text`');
    expect(await say('attach no-moment javascript:alert(1)')).toContain('http or https');
    expect(await say('link no-moment caused-by nothing')).toContain('Unknown decision');
    for (const verb of ['update', 'confirm', 'reaffirm', 'link', 'attach', 'constrain', 'remember'])
      expect(await say(`${verb} no-moment`, 'contributor')).toContain('needs write access');
    expect((await say('why moment')).match(/recorded by|changed by/g)).toEqual(['recorded by']);
  });

  it('include the context, observed and told', async () => {
    const { say } = await team({
      ...WITH_NO_MOMENT,
      'package.json': manifest('express@^5.1.0'),
      'a.js': 'go();',
    });
    await say('context deployment: one container on a small host');

    expect(await say('context')).toMatch(
      /express 5.1[^]*one container on a small host[^]*1 rejection: `no-moment`/,
    );
  });
});

describe('with nothing typed', () => {
  it('an ADR warns from the day of installation, until it is superseded', async () => {
    const { repository, say, open } = await team({ 'docs/adr/0007-http.md': ADR, ...WITH_NO_MOMENT });
    const pull = await open({ 'a.js': "import axios from 'axios';" });
    expect([pull.conclusion(), inlinePlaces(pull)]).toEqual(['neutral', ['a.js:1']]);
    expect(await say('why ADR-7')).toContain('docs/adr/0007-http.md');

    await world.after(
      repository.push({ 'docs/adr/0007-http.md': ADR.replace('Accepted', 'Superseded by ADR-9') }),
    );
    expect(pull.conclusion()).toBe('success');
    expect(await say('decisions')).toMatch(/1 decision[^]*no-moment/);
  });

  it('a replaced dependency is proposed, asks when it comes back, and blocks once confirmed', async () => {
    const { repository, say, open } = await team({ 'package.json': manifest('moment') });
    await world.after(
      repository.push(
        { 'package.json': manifest('luxon') },
        { message: 'Replace moment with luxon, because it doubles the bundle (#41)' },
      ),
    );
    const pull = await open(DATES);

    expect([pull.conclusion(), inlinePlaces(pull)]).toEqual(['neutral', []]);
    expect(summariesOf(pull)[0]).toContain('`/patterns confirm no-moment`');
    await say('confirm no-moment');
    expect(pull.conclusion()).toBe('failure');

    await say('forget no-moment');
    await world.after(repository.push({ 'a.md': 'A' }));
    expect(await say('decisions')).toContain('0 decisions');
  });

  it('what nearly all siblings do is proposed as a convention', async () => {
    const folder = (name, followers, others) =>
      Array.from({ length: followers + others }, (_, i) => [
        `${name}/c${i}.js`,
        `import { Channel } from '../channel.js'; class C${i} ${i < followers ? 'extends Channel' : ''} {}`,
      ]);
    const { say } = await team({
      'channel.js': 'export class Channel {}',
      ...Object.fromEntries([...folder('senders', 9, 1), ...folder('mixed', 8, 4)]),
    });

    expect(await say('decisions')).toMatch(
      /1 decision[^]*`senders-use-channel` \(convention, proposed\): 9 of the 10 files/,
    );
  });

  it("a pull request closed with a maintainer's reason is proposed, and one closed by its author is not", async () => {
    const { repository, say, open } = await team({ 'package.json': manifest() });
    for (const [name, closer] of [
      ['dayjs', 'maintainer'],
      ['ramda', 'contributor'],
    ]) {
      const pull = await open({ 'package.json': manifest(name) });
      await repository.comment(pull, closer, "We don't want another library for this.");
      await world.after(repository.setState(pull, 'closed', closer));
    }

    expect(await say('decisions')).toMatch(/1 decision[^]*`no-dayjs`.*proposed.*Turned down/);
  });
});

describe('learning', () => {
  it('quietens a rule that writers keep waving away, says so, and can be undone', async () => {
    const { repository, say, open } = await team();
    const smelly = () => open({ 'src/book.js': longFunction() });
    for (const login of ['maintainer', 'contributor', 'maintainer']) {
      const pull = await smelly();
      pull.reviewComments[0].thumbs.push([login, '-1']);
      await world.after(repository.setState(pull, 'closed'));
    }
    const third = await smelly();
    await world.after(
      repository.replyInThread(third, third.reviewComments[0], 'maintainer', '/patterns dismiss'),
    );

    const quiet = await smelly();
    expect(inlinePlaces(quiet)).toEqual([]);
    expect(summariesOf(quiet)[0]).toContain('waved away in 3 pull requests');
    await say('forget long-parameter-list');
    expect(inlinePlaces(await smelly())).toHaveLength(1);
  });

  it("moves a decision's certainty both ways, and never lifts its block", async () => {
    const { repository, say, open } = await team({
      '.github/decisions.yml': `${NO_MOMENT}    certainty: 0.5\n`,
    });
    await world.say(repository, await open(DATES), 'maintainer', '/patterns waive no-moment for one report');
    expect(await say('why no-moment')).toContain('Certainty: 0.4.');

    const pull = await open(DATES);
    expect(pull.conclusion()).toBe('failure');
    await world.after(repository.pushToPull(pull, { 'src/dates.js': 'export const today = 1;' }));
    await world.after(repository.merge(pull));
    expect(await say('why no-moment')).toContain('Certainty: 0.57.');
  });
});

describe('owner-wide decisions', () => {
  const conclusionIn = async (options) => (await (await team({}, options)).open(DATES)).conclusion();

  it("of a private repository reach its owner's private ones, and no public one or other installation", async () => {
    const { repository, say } = await team({}, { isPrivate: true });
    const { installation } = repository;
    repository.access.founder = 'admin';
    expect(await say('reject moment because secret plans --scope owner')).toContain('needs an admin');
    await say('reject moment because secret plans --scope owner', 'founder');
    expect(await say('forget no-moment')).toContain('needs an admin');

    const sibling = await team({}, { installation, isPrivate: true });
    expect((await sibling.open(DATES)).conclusion()).toBe('failure');
    expect(await sibling.say('forget no-moment')).toContain('only in the repository where it was made');
    expect(await conclusionIn({ isPrivate: true })).toBe('success');

    const open = await team({}, { installation });
    expect((await open.open(DATES)).conclusion()).toBe('success');
    for (const command of ['decisions', 'decisions secret', 'why no-moment', 'context', 'graph'])
      expect(await open.say(command)).not.toMatch(/secret plans|1 rejection/);
  });

  it('come from the .github repository, and from no other file, while it is public', async () => {
    const { repository } = await team(WITH_NO_MOMENT, { owner: 'globex', name: '.github' });
    const options = { owner: 'globex', installation: repository.installation };
    expect(await conclusionIn(options)).toBe('failure');

    await team({ '.github/decisions.yml': `${NO_MOMENT}    scope: owner\n` }, options);
    await repository.makePrivate();
    expect(await conclusionIn(options)).toBe('success');
  });
});
