import { isKeyword, textOf } from '../descriptor/fields.js';
import { type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import type { Advised } from '../engine/advice.js';
import { type Assessment, findingsByIndex, sumsOf } from '../engine/assessment.js';
import { EDITIONS, IDENTIFIERS } from '../markets/index.js';
import { editionOn, isAccepted } from '../rules/market.js';
import { onBand, placed, type Remark } from '../tree/remarks.js';
import { type Mapping, valueAt } from '../tree/tree.js';
import { bandDoubts } from './bands.js';
import { measurementDoubts } from './measurements.js';
import { radioDoubts } from './radios.js';
import { slipsOf } from './slips.js';
import { withheldAdvice } from './withheld.js';

/** What is valid, but may well not be what the engineer meant. */
export function findWarnings(assessment: Advised, tree: Mapping): Diagnostic[] {
  const { emissions, evaluations } = assessment;
  const sumsFractions = evaluations
    .flatMap(sumsOf)
    .some(({ exemptions }) => exemptions.find(({ exempt }) => exempt)?.route.unit === '');
  const markets = evaluations.map(findingsByIndex);
  const ofBands = emissions.flatMap((emission) => {
    const { index } = emission.band;
    const findings = markets.flatMap((known) => known.get(index) ?? []);
    const typedFrequency = textOf(valueAt(tree, ['bands', index, 'frequency'])) || emission.band.label;
    return onBand(index, bandDoubts(emission, findings, sumsFractions, typedFrequency));
  });
  return placed(
    [
      ...reportDoubts(assessment, tree),
      ...radioDoubts(assessment, tree),
      ...withheldAdvice(assessment),
      ...ofBands,
      ...measurementDoubts(assessment),
      ...slipsOf(assessment, tree),
    ],
    tree,
    warning,
  );
}

function* reportDoubts(
  { device: { ids, date, editions, procedure, bands, caps }, evaluations }: Assessment,
  tree: Mapping,
): Generator<Remark> {
  for (const { key, doubt } of IDENTIFIERS) {
    const unlikely = ids[key] && doubt(ids[key]);
    if (unlikely) yield ['implausible', [key], ...unlikely];
  }
  if (date < '1997' || date > '2100') yield ['implausible', ['date'], `the report is dated ${date}`, 'Check the year.'];
  for (const { market, edition } of evaluations.filter((each) => !isAccepted(each.edition, date))) {
    const current = editionOn(market, date);
    const hint = current ? `Remove it from "rules" to use ${current.id}.` : 'Check the date.';
    yield ['edition-not-in-force', ['rules'], `${edition.id} was not accepted on ${date}`, hint];
  }
  if (isKeyword(String(tree.distance), 'minimum') && !bands.some(({ atMinimum }) => atMinimum)) {
    yield [
      'ignored',
      ['distance'],
      'each band has a distance of its own, so no minimum is sought',
      'Remove theirs, or this.',
    ];
  }
  if (caps && !bands.some(({ cap }) => cap?.from)) {
    const hint =
      'It knows cellular bands by their labels, such as "LTE B4". Name them so, or give "max_eirp" or "max_erp".';
    yield ['ignored', ['caps'], `no band takes a cap from "caps: ${caps}"`, hint];
  }
  const applied = EDITIONS.filter(({ id }) => Object.values(editions).includes(id));
  const pinned = EDITIONS.filter(({ id }) => [tree.rules ?? []].flat().some((text) => isKeyword(String(text), id)));
  for (const { id } of pinned.filter((each) => !applied.includes(each))) {
    yield [
      'ignored',
      ['rules'],
      `${id} is not applied: the device is not for its market`,
      'Add the ID or the market, or remove it.',
    ];
  }
  if (procedure && !applied.some(({ procedures }) => procedures?.[procedure])) {
    yield [
      'ignored',
      ['sar_exclusion'],
      `none of the device's markets has ${procedure}`,
      'Add the ID for it, or remove it.',
    ];
  }
}
