import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { CLEAN, SOUND_OBSERVER, USES_MOMENT } from '../support/samples.js';
import { useWorld } from '../support/world.js';

const DECISIONS = `decisions:
  - { key: no-moment, status: proposed, why: It doubled the bundle., instead: Use luxon., match: { packages: [moment] } }
  - key: no-grpc-streaming
    why: Too much to operate for a team of six.
    instead: REST with polling.
    decided: 2025-11-04
    revisit_when: team > 10 engineers
    match: { packages: ['@grpc/*'] }
    links: [{ to: stream-outage, relation: caused-by }, { to: no-moment, relation: echoes }]
    resources: [{ name: ADR-012, url: 'https://example.com/adr/012' }]
  - { key: stream-outage, kind: failure, why: Idle streams used up the load balancer's connections. }
`;

const world = useWorld();

it("signs in, confirms a proposal by keyboard, and is refused another person's repository", async () => {
  const { github, app, after } = world;
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1000, height: 720 } });
  const hosts = new Set();
  const faults = [];
  page.on('request', (request) => hosts.add(new URL(request.url()).origin));
  page.on('console', (message) => /Content Security/.test(message.text()) && faults.push(message.text()));

  /** Looks at the page on a phone in the dark too. `SCREENSHOTS` names a folder to keep the pictures in. */
  async function look(name) {
    for (const [suffix, width, colorScheme] of [
      ['-phone', 360, 'dark'],
      ['', 1000, 'light'],
    ]) {
      await page.setViewportSize({ width, height: 400 });
      await page.emulateMedia({ colorScheme });
      expect(await page.evaluate('document.documentElement.scrollWidth'), name).toBeLessThanOrEqual(width);
      if (process.env.SCREENSHOTS)
        await page.screenshot({
          path: join(process.env.SCREENSHOTS, `${name}${suffix}.png`),
          fullPage: true,
        });
    }
  }
  async function lookAround(prefix) {
    for (const tab of ['Graph', 'Activity', 'Decisions']) {
      await page.getByRole('link', { name: tab, exact: true }).click();
      await look(`${prefix}-${tab.toLowerCase()}`);
    }
  }

  github.browsing = 'maintainer';
  await page.goto(app.url);
  await look('sign-in');
  await page.getByRole('link', { name: 'Sign in with GitHub' }).click();
  await page.getByText('installed on no repository').waitFor();
  await look('empty-repositories');

  const shop = await world.repository(
    { '.github/decisions.yml': DECISIONS, 'stock.ts': SOUND_OBSERVER },
    { name: 'shop', isPrivate: true },
  );
  await world.repository({}, { name: 'new' });
  (await world.repository({}, { owner: 'rival', name: 'secret', isPrivate: true })).access = {
    rival: 'write',
  };
  const pull = await after(
    shop.openPull({ title: 'Format delivery dates', files: { 'dates.js': USES_MOMENT } }),
  );
  await after(shop.openPull({ title: 'Add totals', files: { 'add.js': CLEAN } }));
  await page.reload();
  expect(await page.locator('main a').allTextContents()).toEqual(['acme/new', 'acme/shop']);
  await look('repositories');
  await page.getByRole('link', { name: 'acme/new' }).click();
  await lookAround('empty');

  await page.goto(`${app.url}/repos/acme/shop`);
  await look('proposal');
  await page.getByRole('link', { name: 'no-moment' }).focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await page.getByRole('cell', { name: 'confirmed' }).waitFor();
  await look('decision');
  await app.settle();
  expect(shop.checkOn(pull.head).conclusion).toBe('failure');
  await lookAround('full');
  await page.getByRole('searchbox').fill('balancer');
  await page.keyboard.press('Enter');
  await page.waitForURL(/q=balancer/);
  expect(await page.locator('h3').allTextContents()).toEqual(['stream-outage']);

  expect((await page.goto(`${app.url}/repos/rival/secret`)).status()).toBe(404);
  await look('refused');
  expect([[...hosts].sort(), faults]).toEqual([[app.url, github.url].sort(), []]);
});
