import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../src/device/device.js';
import { check } from '../../src/index.js';
import { MARKETS } from '../../src/markets/index.js';
import { checkBand, descriptor, EVERY_MARKET, errorsOf } from '../support/devices.js';
import { scratch } from '../support/files.js';
import { printed } from '../support/pdf.js';

// Each market has a file in limits/, with its tables, dates and citations typed again from their sources.
const KNOWN = await Promise.all(
  MARKETS.map(async (market) => ({ ...market, ...(await import(`./limits/${market.id}.ts`)).default })),
);

describe.each(KNOWN)('$id', ({ id, identifier, editions, tables, dates, cites }) => {
  const own = { markets: [id], model: 'M' };
  const carried = editions.flatMap((edition) =>
    Object.keys(edition.tables).flatMap((exposure) => (edition.tables[exposure] ? [[edition.id, exposure]] : [])),
  );

  test.each(carried)('%s, %s, has the right limits below, on and above each edge', async (edition, exposure) => {
    const [start, ...rows] = tables[edition][exposure];
    const edges = [[start, null, rows[0]], ...rows.map((row, index) => [row[0], row, rows[index + 1]])];
    for (const [edge, below, above] of edges) {
      const [under, over] = [0.9999, 1.0001].map((factor) => Number((edge * factor).toPrecision(9)));
      for (const [f, ...near] of [
        [under, below],
        [edge, below, above],
        [over, above],
      ]) {
        const lowest = (column) => Math.min(...near.map((row) => row?.[column]?.(f) ?? Infinity));
        const [s, e] = [lowest(1), lowest(2)];
        const { results } = await checkBand(
          { frequency: `${f} MHz`, distance: '1 m', power: '1 W' },
          { ...own, rules: [edition], exposure },
        );
        const { limit_w_m2, field_limit_v_m = null, ratio, verdict } = results[id];
        if (s === Infinity) {
          expect([limit_w_m2, ratio, verdict], `${f} MHz`).toEqual([null, null, 'evaluation-required']);
          continue;
        }
        expect(limit_w_m2 / s, `${f} MHz`).toBeCloseTo(1, 9);
        expect(field_limit_v_m).toEqual(e === Infinity ? null : expect.closeTo(e, 9));
        // 1 W at 1 m gives 1/4π W/m² and √30 V/m.
        expect(ratio / Math.max(1 / (4 * Math.PI * s), 30 / e ** 2)).toBeCloseTo(1, 9);
      }
    }
  });

  test.each(Object.entries(dates))('a report dated %s uses %s', async (date, edition) => {
    const checked = check(descriptor({}, { ...own, date }));
    if (edition) expect((await checked).rules[id]).toBe(edition);
    else expect(await errorsOf(checked)).toMatchObject([{ message: expect.stringContaining('first edition') }]);
  });

  test.each(LAYOUTS)("its %s layout prints a band's figure, its limit and where the limit is from", async (layout) => {
    const device = descriptor({ frequency: '915 MHz', power: '1 W' }, { ...own, layout });
    const { rows, text } = await printed(device, { market: id });
    const cells = rows.filter(([label]) => label === 'TX').flat();
    // 1 W at 20 cm gives 1.989 W/m², or 0.1989 mW/cm².
    const perUnit = cells.includes('0.199') ? 10 : 1;
    expect(cells).toContain(perUnit === 10 ? '0.199' : '1.99');

    const [, ...ranges] = tables[(await check(device)).rules[id]].general;
    const limit = ranges.find(([upTo]) => upTo > 915)[1](915) / perUnit;
    // The classic layout may give the limit in a sentence.
    const figures = [...cells, ...(text.match(/(?<=power density to S = )[\d.]+/g) ?? [])];
    expect(figures.map(Number)).toContainEqual(expect.closeTo(limit, 2));

    const template = scratch({ 'rounding.hbs': '{{#each markets}}<p>Cited: {{> market/citation}}.</p>{{/each}}' });
    expect((await printed(device, { market: id, template })).text).toMatch(/Cited: \w/);
    expect(text).not.toMatch(/\b(in|of|from|to) [.,;]|\(\)/);
  });

  test.each(['classic', 'detailed'])("its %s section has its own citations, and no other market's", async (layout) => {
    const bands = [{ radio: 'a', ground_reflection: true }, { radio: 'b' }, { distance: '5 mm', power: '0.5 mW' }];
    const device = descriptor(bands, { ...EVERY_MARKET, layout, simultaneous: [['a', 'b']] });
    const { text, info } = await printed(device, { market: id });
    const all = `${info.Title} ${text}`;
    expect(cites.filter((citation) => !all.includes(citation))).toEqual([]);
    const foreign = KNOWN.flatMap((each) => each.cites).filter((citation) => !cites.includes(citation));
    expect(foreign.filter((citation) => all.includes(citation))).toEqual([]);
    expect(all).not.toMatch(
      identifier ? /harmonised/i : /harmonised|permissible|\bMPE\b|\bIC\b|mobile|portable|uncontrolled|OET|2ABCD/i,
    );
  });
});
