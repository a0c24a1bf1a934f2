import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { descriptor } from '../support/devices.js';
import { EXAMPLES, pageText } from '../support/examples.js';
import { filesIn, scratch } from '../support/files.js';
import { printed } from '../support/pdf.js';

const template = 'fixtures/templates-0.1/templates';

test.each(filesIn('fixtures/templates-0.1/pages'))(
  "a lab's templates from 0.1 give %s as 0.1 printed it",
  async (file) => {
    const [name, layout] = file.split('.');
    const { path } = EXAMPLES.find((each) => each.name === name);
    const before = readFileSync(`fixtures/templates-0.1/pages/${file}`, 'utf8');
    expect(pageText(await printed({ path }, { layout, template }))).toBe(before);
  },
);

test.each(['classic', 'detailed'])('a new market is added at their end, in the %s layout', async (layout) => {
  // 0.1 W at 20 cm gives 8.66 V/m and 0.199 W/m², each rounded up.
  const { text } = await printed(descriptor({}, { markets: ['eu'], layout }), { template });
  expect(text).toMatch(/FURTHER RESULTS.*2014\/53\/EU.*1999\/519\/EC.*TX 8\.67 0\.20 61 10 /s);
});

test.each(filesIn(template))('%s alone shows a new market rightly', async (name) => {
  const own = scratch({ [name]: readFileSync(`${template}/${name}`) });
  for (const layout of ['classic', 'detailed']) {
    // 5 W at 20 cm gives 61.24 V/m and 9.95 W/m². With 0.1 W more, the ratios are 1.008 and 0.021.
    const device = descriptor([{ power: '5 W' }, {}], {
      ic_id: undefined,
      markets: ['eu'],
      layout,
      simultaneous: 'all',
    });
    const { text } = await printed(device, { template: own });
    const wanted = ['2014/53/EU', '1999/519/EC', 'Total (at most 1)', '1.029'];
    expect(
      wanted.filter((words) => !text.includes(words)),
      layout,
    ).toEqual([]);
    // A lab's own table of results keeps each limit beside its figure.
    expect(text).toMatch(/61\.24 (9\.95 61|61 9\.95) 10 100\.8/);
    expect(text).not.toContain('RSS-102');
  }
});

test('a failure or a market that templates hide is added at their end', async () => {
  const hiding = scratch({ 'section.hbs': '{{#each bands}}<p>{{fcc.density}}</p>{{/each}}' });
  const said = async (band, report) => (await printed(descriptor(band, report), { template: hiding })).text;
  // 9 W at 20 cm is 1.7905 mW/cm². Canada's limit is 0.02619 × 2450^0.6834 = 5.4236 W/m².
  expect(await said({ power: '9 W' }, { ic_id: undefined })).toMatch(/DOES NOT COMPLY.*1\.791 mW\/cm² against 1\.0/);
  expect(await said({}, {})).toMatch(/RSS-102.*0\.20 W\/m² against 5\.423 W\/m²/);
});
