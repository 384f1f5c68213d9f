const SHOP = {
  'package.json': '{\n  "name": "shop",\n  "dependencies": {\n    "express": "^5.1.0"\n  }\n}\n',
  'src/stock.ts': `export class Stock {
  private listeners: Array<(level: number) => void> = [];

  subscribe(listener: (level: number) => void) {
    this.listeners.push(listener);
  }

  set(level: number) {
    for (const listener of this.listeners) listener(level);
  }
}
`,
};

const DELIVERY = `import moment from 'moment';

export function scheduleDelivery(order: string, street: string, city: string, zip: string, days: number, express: boolean) {
  return { order, street, city, due: moment().add(express ? 1 : days, 'days') };
}
`;

/** Prints what the app has posted or edited since the last look. */
function watcher(repository, print) {
  const seen = new Map();
  function show(id, heading, body) {
    if (seen.get(id) === body) return;
    const lines = body.replace(/^<!--.*?-->\n/, '').split('\n');
    print(
      `\n  ┌ ${heading}${seen.has(id) ? ' (edited)' : ''}\n${lines.map((line) => `  │ ${line}`.trimEnd()).join('\n')}\n  └`,
    );
    seen.set(id, body);
  }
  return () => {
    for (const { number, comments, reviewComments = [] } of [...repository.issues, ...repository.pulls]) {
      const posted = [...reviewComments, ...comments].filter(({ user }) => user.type === 'Bot');
      for (const { id, body, path, line } of posted.sort((a, b) => seen.has(a.id) - seen.has(b.id))) {
        show(id, path ? `Review comment on ${path}:${line}` : `Comment on #${number}`, body);
      }
    }
    for (const { id, name, conclusion, output } of repository.checkRuns)
      show(id, `Check "${name}": ${conclusion}`, output.title);
  };
}

/** Everything that people do here reaches the app as a signed webhook, and all that is printed is what it posted. */
export async function playStory(github, settle, print) {
  const repository = await github.createRepository({ name: 'shop', files: SHOP });
  const showNews = watcher(repository, print);
  async function scene(title, act) {
    print(`\n${title}`);
    const result = await act();
    await settle();
    showNews();
    return result;
  }
  const say = (title, thread, author, command) =>
    scene(`${title}\n   ${command}`, () => repository.comment(thread, author, command));

  await say(
    '1. A maintainer rejects an approach, in an issue:',
    repository.openIssue(),
    'maintainer',
    '/patterns reject moment because it doubled the bundle instead use luxon revisit when team > 10 engineers OR > 10k concurrent users',
  );
  const pull = await scene('2. A pull request brings it back, and adds a smell.', () =>
    repository.openPull({ title: 'Schedule deliveries', files: { 'src/delivery.ts': DELIVERY } }),
  );
  await say(
    '3. Its author asks how good a pattern nearby is:',
    pull,
    'contributor',
    '/patterns evaluate src/stock.ts',
  );
  await say(
    '4. The product has grown, and the maintainer says so:',
    pull,
    'maintainer',
    '/patterns fact concurrent users 12,000',
  );
  print(
    `\nThe check went from ${repository
      .checksOn(pull.head)
      .map(({ conclusion }) => conclusion)
      .join(' to ')}.`,
  );
}
