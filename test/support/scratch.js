import { randomUUID } from 'node:crypto';
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { inject } from 'vitest';

/** A new folder with these files, removed when the run ends. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(inject('scratch'), 'case-'));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
}

/** Set it to run the database and end-to-end tests on a Postgres server. They create a database each. */
export const SERVER_URL = process.env.TEST_DATABASE_URL;

export function embeddedCopy() {
  const folder = scratchFolder();
  cpSync(join(inject('scratch'), 'template'), folder, { recursive: true });
  return folder;
}

/** Where a new, empty database is: `{ url }` or `{ folder }`. */
export async function scratchDatabase() {
  if (!SERVER_URL) return { folder: embeddedCopy() };
  const url = new URL(SERVER_URL);
  url.pathname = `test_${randomUUID().replaceAll('-', '')}`;
  const client = new pg.Client(SERVER_URL);
  await client.connect();
  await client.query(`create database ${url.pathname.slice(1)}`);
  await client.end();
  return { url: url.href };
}
