import { expect, test } from 'vitest';
import { REFERENCE } from '../support/devices.js';
import { write } from '../support/files.js';
import { visit } from './support.js';

async function inEditor() {
  const view = await visit({ 'a.yaml': REFERENCE }, '#/device/a.yaml');
  await view.press('YAML');
  return view;
}

test('the preview keeps its place and is never blank, and an error marks it as out of date', async () => {
  const { page, append, sees } = await inEditor();
  const frame = page.getByLabel('The PDF');
  await page.locator('canvas').first().waitFor();
  await frame.evaluate((element) => element.scrollTo(0, 1200));
  const picture = () =>
    page
      .getByLabel('Page 2')
      .locator('canvas')
      .evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  await page.getByLabel('Page 2').evaluate((sheet) => {
    new MutationObserver(() => sheet.firstChild || sheet.setAttribute('data-blanked', '')).observe(sheet, {
      childList: true,
    });
  });
  await append('first_page: 50\n');
  await expect.poll(async () => (await picture()) === before).toBe(false);
  const good = await picture();

  await append('colour: red');
  await sees('Out of date.');
  expect(await page.locator('.cm-lintRange-error').allInnerTexts()).toEqual(['colour']);
  expect([(await picture()) === good, await frame.evaluate(({ scrollTop }) => scrollTop)]).toEqual([true, 1200]);
  expect([
    await page.locator('[data-blanked]').count(),
    await page.getByRole('button', { name: 'PDF' }).isDisabled(),
  ]).toEqual([0, true]);
});

test('keys and their choices are completed from the schema', async () => {
  const { page, editor, append } = await inEditor();
  for (const [lead, typed, choice] of [
    ['    ', 'tun', 'tune_up'],
    ['1 dB\n', 'pap', 'paper'],
    ['', 'a', 'a4'],
  ]) {
    await append(lead);
    await page.keyboard.type(typed);
    await page.getByRole('option', { name: choice, exact: true }).click();
  }
  expect(await editor.innerText()).toMatch(/ {4}tune_up: 1 dB\npaper: a4$/);
});

test('unsaved edits outlive a reload and a change on disk', async () => {
  const { root, page, editor, append, sees, press, read, child } = await inEditor();
  await editor.waitFor();
  write(root, { 'a.yaml': `${REFERENCE}# first\n` });
  await sees('# first');
  await append('# mine\n');
  await sees('Unsaved edits');
  const warned = [];
  page.on('dialog', (dialog) => warned.push(dialog.type()) && dialog.accept());
  await page.reload();
  await sees('# mine');
  expect(warned).toEqual(['beforeunload']);

  write(root, { 'a.yaml': `${REFERENCE}# theirs\n` });
  await editor.press('ControlOrMeta+s');
  await sees('changed on disk while you were editing');
  expect(read('a.yaml')).toBe(`${REFERENCE}# theirs\n`);
  await press('Use the one on disk');
  await editor.getByText('# theirs').waitFor();
  await editor.press('ControlOrMeta+z');
  await editor.press('ControlOrMeta+s');
  await expect.poll(() => read('a.yaml')).toBe(`${REFERENCE}# first\n# mine\n`);
  await page.getByText('Saved', { exact: true }).waitFor();

  child.kill();
  await sees('lost touch');
});

test("users' text stays text", async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const { page, sees } = await visit({ 'a#%.yaml': `${REFERENCE.replace('WLAN', markup)}model: ${markup}` });
  await sees(markup);
  await page.getByRole('link', { name: 'a#%.yaml' }).click();
  await page.getByLabel('Findings').getByText(markup).first().waitFor();
  expect(await page.locator('img[src=x]').count()).toBe(0);
});
