import { cpSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { extract } from '../../src/facts/extract/extract.ts';
import { parseDecisions } from '../../src/memory/decisions-file.ts';
import { shippedPath } from '../../src/source/package-root.ts';
import { openDatabase } from '../../src/store/database.ts';
import { listDecisions, saveDecisions } from '../../src/store/decisions.ts';
import { cachedKeys, databaseCache } from '../../src/store/facts-cache.ts';
import { editsFromFiles } from '../../src/store/file-sync.ts';
import { migrate } from '../../src/store/migrate.ts';
import { openQueue } from '../../src/store/queue.ts';
import { markRemoved, saveRepository } from '../../src/store/repositories.ts';
import { readFacts, saveFact } from '../../src/store/team-facts.ts';
import { NO_MOMENT } from '../support/samples.js';
import { embeddedCopy, scratchDatabase, scratchFolder, SERVER_URL } from '../support/scratch.js';

const open = (location) => openDatabase(location, console.error);
let location;
let database;
// Past 32 bits, as GitHub's ids will be.
let lastId = 5_000_000_000;

async function newRepository() {
  const id = ++lastId;
  await saveRepository(database.db, { id, installationId: id, owner: 'acme', name: 'shop' });
  return { db: database.db, repositoryId: id };
}

async function sync(scope, text) {
  await saveDecisions(
    scope,
    await editsFromFiles(scope, 'file', parseDecisions('decisions.yml', text).value),
    'commit',
  );
}

beforeAll(async () => {
  location = await scratchDatabase();
  database = await open(location);
});
afterAll(() => database.close());

describe('migrations', () => {
  function migrationsWith(files) {
    const folder = scratchFolder(files);
    cpSync(shippedPath('migrations'), folder, { recursive: true });
    return folder;
  }

  it('leave the database as it was when one fails', async () => {
    const folder = migrationsWith({ '9999-broken.sql': 'create table half (a int); select nonsense;' });

    await expect(migrate(database.db, folder)).rejects.toThrow('could not be migrated, and is as it was');
    expect((await sql`select to_regclass('half') as found`.execute(database.db)).rows).toEqual([
      { found: null },
    ]);
  });

  it("refuse a newer version's database", async () => {
    const elsewhere = await scratchDatabase();
    const newer = await open(elsewhere);
    await migrate(newer.db, migrationsWith({ '9999-later.sql': 'create table later (a int);' }));
    await newer.close();

    await expect(open(elsewhere)).rejects.toThrow(
      'a newer version of Pattern Steward (migration 9999-later)',
    );
  });

  it.runIf(SERVER_URL)('are applied once when several processes start together', async () => {
    const fresh = await scratchDatabase();
    const replicas = await Promise.all([1, 2, 3, 4].map(() => open(fresh)));
    const { rows } =
      await sql`select count(*) as amount from kysely_migration where name = '0001-initial'`.execute(
        replicas[0].db,
      );
    await Promise.all(replicas.map((replica) => replica.close()));

    expect(rows).toEqual([{ amount: 1 }]);
  });
});

describe('the database', () => {
  it('keeps what was stored through a restart', async () => {
    const { repositoryId } = await newRepository();
    await sync({ db: database.db, repositoryId }, NO_MOMENT);
    await database.close();
    database = await open(location);

    expect(await listDecisions({ db: database.db, repositoryId })).toEqual(
      parseDecisions('decisions.yml', NO_MOMENT).value,
    );
  });

  it('when embedded, is refused to a second user', async () => {
    const folder = embeddedCopy();
    const first = await open({ folder });

    await expect(open({ folder }).finally(first.close)).rejects.toThrow(
      'Another process is using the embedded database',
    );
  });

  it("keeps a job out of another caller's transaction", async () => {
    const queue = await openQueue(database, { limit: 0, delaySeconds: 0 }, console.error);
    let sent;
    const doomed = database.db.transaction().execute(async () => {
      sent = queue.send({ type: 'index', repository: {} }, 'delivery');
      await sleep(50);
      throw new Error('Rolled back');
    });
    await expect(doomed).rejects.toThrow('Rolled back');
    await sent;
    await queue.send({ type: 'index', repository: {} }, 'delivery');

    expect(await queue.backlog()).toBe(1);
    await queue.stop();
  });

  it('has the holders of a lock take turns, even after one fails', async () => {
    const other = SERVER_URL ? await open(location) : database;
    const events = [];
    const hold = (holder) =>
      holder.withLock('key', async () => {
        events.push('in');
        await sleep(30);
        events.push('out');
        throw new Error('Failed');
      });
    await Promise.allSettled([hold(database), hold(other), hold(database)]);
    if (SERVER_URL) await other.close();

    expect(events).toEqual(['in', 'out', 'in', 'out', 'in', 'out']);
  });
});

describe('memory', () => {
  it("follows the file's edits, and keeps each in the history", async () => {
    const scope = await newRepository();
    for (const text of [
      NO_MOMENT,
      `# Comment\n${NO_MOMENT}`,
      NO_MOMENT.replace('doubled', "'); drop table decisions; --"),
      '',
      '',
    ])
      await sync(scope, text);
    const history = await scope.db
      .selectFrom('decision_history')
      .selectAll()
      .where('repository_id', '=', scope.repositoryId)
      .orderBy('id')
      .execute();

    expect(history.map(({ action, entry }) => `${action} ${entry.status}`)).toEqual([
      'recorded active',
      'changed active',
      'retired retired',
    ]);
    expect(history[0].entry.why).toBe('It doubled the bundle.');
  });

  it('prefers a reported fact to a measured one, and a later report to a late delivery', async () => {
    const scope = await newRepository();
    const save = (source, value, day) =>
      saveFact(scope, { name: 'team', source, value, origin: 'x', at: new Date(day) });
    await save('reported', '12', '2026-02-01');
    await save('reported', '8', '2026-01-01');
    await save('measured', '3', '2026-03-01');

    expect((await readFacts(scope)).get('team')).toEqual({
      value: '12',
      source: 'reported',
      date: '2026-02-01',
    });
  });

  it('outlasts an uninstall, though the facts about the code do not', async () => {
    const [scope, other] = [await newRepository(), await newRepository()];
    const extraction = extract("f('\\0');", 'js');
    await sync(scope, NO_MOMENT);
    for (const holder of [scope, other]) await databaseCache(holder).put(new Map([['blob', extraction]]));

    await markRemoved(scope.db, scope.repositoryId);

    expect([(await listDecisions(scope)).length, (await cachedKeys(scope)).size]).toEqual([1, 0]);
    expect((await databaseCache(other).get(['blob'])).get('blob')).toEqual(extraction);
  });
});
