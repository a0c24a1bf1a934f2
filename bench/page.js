import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { launch } from '../test/support/chromium.js';

// Each time is taken by the page's own clock, in headless Chromium on the same machine as the server.

async function withPage(folder, use) {
  const browser = await launch();
  const server = spawn(process.execPath, ['dist/bin.cjs', 'serve', folder, '--port', '0', '--no-open']);
  try {
    const [printed] = await once(server.stdout, 'data');
    return await use(await browser.newPage({ viewport: { width: 1920, height: 1080 } }), String(printed).trim());
  } finally {
    server.kill();
    await browser.close();
  }
}

/** Runs in the page: the time from the next key to the frame that shows a new first page. */
function nextPicture() {
  const keys = [];
  addEventListener('keydown', (event) => keys.push(event), true);
  window.drawn = new Promise((resolve) => {
    const done = () => requestAnimationFrame(() => resolve(performance.now() - keys[0].timeStamp));
    new MutationObserver(done).observe(document.querySelector('.pdf > div'), { childList: true });
  });
}

/** The time of each edit to the router example, in the form. */
export const editTimes = (rounds) =>
  withPage('fixtures/examples', async (page, address) => {
    await page.goto(`${address}#/device/router.yaml`);
    await page.waitForSelector('canvas');
    await page.getByLabel('Report number').click();
    await page.keyboard.press('End');
    const times = [];
    for (let round = 0; round < rounds; round++) {
      await page.waitForTimeout(1000);
      await page.evaluate(nextPicture);
      await page.keyboard.press(String(round % 10));
      times.push(await page.evaluate(() => window.drawn));
    }
    return times;
  });

/** From opening the address of a server that has just started, to the list and to its last verdict. */
export const listTimes = (folder) =>
  withPage(folder, async (page, address) => {
    await page.goto(address);
    const when = async (holds) => (await page.waitForFunction(holds, null, { timeout: 120_000 })).jsonValue();
    return {
      shown: await when(() => document.querySelector('tbody tr') && performance.now()),
      checked: await when(
        () => !document.querySelector('.tally').textContent.includes('Checking') && performance.now(),
      ),
    };
  });
