import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { SIGN_IN_KEY } from './system';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const ON_MACOS = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    NAMES.map((name) => join(folder, name)),
  );
  const found = process.env.CHROMIUM_BIN ?? [...onPath, ON_MACOS].find(existsSync);
  if (!found)
    throw new Error('The GUI tests need Chromium or Chrome. Install one, or name it in CHROMIUM_BIN.');
  return found;
}

/** What a person does, on a Playwright page. */
function personAt(page, url) {
  const dialog = page.getByRole('dialog');
  const press = (name, within = page) =>
    within
      .getByRole('button', { name, exact: true })
      .or(within.getByRole('menuitem', { name, exact: true }))
      .first()
      .click();
  const settled = () => page.locator('body:has(h1):not(:has([data-loading]))').waitFor();

  async function fill(fields) {
    for (const [label, value] of Object.entries(fields)) {
      const input = dialog.getByLabel(label).first();
      if (value === true) await input.check();
      else if (await input.evaluate(({ tagName }) => tagName === 'SELECT'))
        await input.selectOption({ label: value });
      else await input.fill(value);
    }
  }

  return {
    page,
    dialog,
    press,
    fill,
    sees: (text, within = page) => within.getByText(text).first().waitFor(),
    row: (text) => page.getByRole('row').filter({ hasText: text }),
    async open(path) {
      await page.goto(url + path);
      await settled();
    },
    /** Within the application, which is much quicker than loading it again. The empty page in between leaves nothing of the last. */
    async follow(path) {
      const go = (to) =>
        page.evaluate(
          `history.pushState(null, '', ${JSON.stringify(to)}); dispatchEvent(new PopStateEvent('popstate'))`,
        );
      const nowhere = page.getByText('There is no such page');
      await go('/nowhere');
      await nowhere.waitFor();
      await go(path);
      if (path !== '/*') await nowhere.waitFor({ state: 'detached' });
      await settled();
    },
    async submit(fields = {}) {
      await fill(fields);
      await dialog.locator('[type=submit]').click();
      await dialog.locator('form').waitFor({ state: 'detached' });
    },
    async seriousFindings() {
      await settled();
      if (!(await page.evaluate('Boolean(window.axe)'))) await page.evaluate(axe.source);
      const { violations } = await page.evaluate(
        'axe.run({ resultTypes: ["violations"] }).then(({ violations }) => ({ violations }))',
      );
      return violations
        .filter(({ impact }) => ['serious', 'critical'].includes(impact))
        .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    },
  };
}

/** Real Chromium. A script error, a refused resource, a pop-up or a request to another host fails the test. */
export function useBrowser(system) {
  let browser;
  const faults = [];
  beforeAll(async () => {
    const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
    browser = await chromium.launch({ executablePath: findChromium(), args });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());

  return async function signedInAs(user, { locale = 'en-GB' } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1366, height: 768 },
      reducedMotion: 'reduce',
      locale,
    });
    if (user)
      await context.request.post(`${system.url}/api/v1/sandbox/session`, {
        data: { key: SIGN_IN_KEY, user },
      });
    const page = await context.newPage();
    page.setDefaultTimeout(20_000);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('dialog', (popUp) => faults.push(`A pop-up: ${popUp.message()}`));
    page.on('console', (entry) => /Content Security Policy/.test(entry.text()) && faults.push(entry.text()));
    page.on(
      'request',
      (request) =>
        /^http/.test(request.url()) && !request.url().startsWith(system.url) && faults.push(request.url()),
    );
    return personAt(page, system.url);
  };
}
