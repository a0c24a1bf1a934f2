import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launch } from '../support/chromium.js';
import { scratch, start } from '../support/files.js';

const browser = await launch();
afterAll(() => browser.close());

/** The page of the built command. It must raise no error, and ask nothing of any other server. */
export async function visit(files, hash = '') {
  const root = scratch(files);
  const { child } = start(root, ['serve', '--port', '0', '--no-open']);
  const address = await new Promise((resolve) => child.stdout.once('data', (text) => resolve(String(text).trim())));
  const page = await browser.newPage();
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => request.url().includes(new URL(address).origin) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  page.on('dialog', (dialog) => dialog.type() === 'confirm' && dialog.accept());
  await page.goto(address + hash);

  const editor = page.getByLabel('The descriptor');
  return {
    root,
    page,
    editor,
    child,
    read: (name) => readFileSync(join(root, name), 'utf8'),
    press: (name) => page.getByRole('button', { name, exact: typeof name === 'string' }).click(),
    sees: (text) => page.getByText(text).first().waitFor(),
    append: async (text) => {
      await editor.press('ControlOrMeta+End');
      await page.keyboard.insertText(text);
    },
  };
}

/** Drops a file on the view that is shown. */
export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], fileName));
      return transfer;
    },
    [name, [...Buffer.from(bytes)]],
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
  return [file.suggestedFilename(), readFileSync(await file.path(), 'base64')];
}
