import type { Db } from './schema.ts';

export async function readMark(db: Db, name: string): Promise<Date | undefined> {
  return (await db.selectFrom('marks').select('at').where('name', '=', name).executeTakeFirst())?.at;
}

export async function saveMark(db: Db, name: string, at: Date): Promise<void> {
  await db
    .insertInto('marks')
    .values({ name, at })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ at }))
    .execute();
}
