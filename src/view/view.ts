import { keyOf, type Row, rowsOf } from '../device/device.js';
import { capHeadroomDb, isPortable } from '../device/emission.js';
import type { Advised } from '../engine/advice.js';
import type { Assessment } from '../engine/assessment.js';
import { lengthText, linesOf, listed, namesOf, separationText } from '../figures/words.js';
import { chunks } from '../lists.js';
import { TOLERANCE } from '../rules/route.js';
import { fold } from '../tree/tree.js';
import { formatDate } from '../units/date.js';
import { densityTables, marketSets, sumTables } from './abreast.js';
import { antennasOf, leastView, manualView, obstacleView, permittedGainsView } from './advice.js';
import { apartView } from './apart.js';
import { bandView } from './band.js';
import { barsView } from './bars.js';
import { cautionsView } from './cautions.js';
import type { MarketView, View } from './fields.js';
import { absentFinding } from './finding.js';
import { byRow } from './labels.js';
import { marketView, outcomeOf } from './market.js';
import { type Setting, settingOf } from './setting.js';
import { stepsView } from './steps.js';
import { powerColumns, usesOf } from './uses.js';

/** Every issue of the report up to and including the one being made. Empty outside an archive. */
export type History = View['history'];

const SIGNATURES_ACROSS = 3;

/** What the templates see: the assessment, rounded and as text. */
export function toView(assessment: Advised, hasLogo: boolean, history: History): View {
  const { device, emissions, evaluations } = assessment;
  const setting = settingOf(assessment);
  const markets = evaluations.map((evaluation) => marketView(evaluation, setting));
  const sets = marketSets(markets);
  // The reference section gives Canada's column before the FCC's.
  const densityMarkets = markets.filter(({ has_fields }) => !has_fields && emissions.length > 0).reverse();
  const uses = usesOf(assessment, markets, setting);
  const revised = history.length > 1;
  const { address } = device.lab;
  return {
    report: {
      ...reportView(assessment, markets, setting),
      revision: revised ? String(history.length) : '',
      power_columns: String(powerColumns(uses, uses.many_columns)),
    },
    lab: { ...device.lab, address: linesOf(address).join(' '), address_lines: linesOf(address), logo: hasLogo },
    uses,
    apart: apartView(device),
    steps: stepsView(assessment, markets),
    bands: bandsView(assessment, densityMarkets, uses.radio_headings, setting),
    markets,
    market_sets: sets,
    density_markets: densityMarkets,
    density_tables: densityTables(sets, setting),
    sum_tables: device.layout === 'classic' ? [] : sumTables(sets),
    bars: device.layout === 'classic' ? [] : barsView(evaluations, sets, setting),
    manual: manualView(assessment),
    obstacle: assessment.conditions.obstacle && obstacleView(assessment.conditions.obstacle, setting.rounder),
    least: leastView(assessment, setting.rounder),
    permitted_gains: permittedGainsView(assessment),
    ...cautionsView(emissions),
    notes: notesView(setting),
    signatures: device.signatures,
    signature_rows: chunks(device.signatures, SIGNATURES_ACROSS).map((signatures) => ({ signatures })),
    history: revised ? history : [],
  };
}

function bandsView(
  { emissions }: Assessment,
  markets: MarketView[],
  hasHeadings: boolean,
  setting: Setting,
): View['bands'] {
  const columns = markets.map(({ market, findings }) => ({ market, known: byRow(findings) }));
  const printed = emissions.filter(({ band }) => setting.printed.has(band.index));
  return printed.map((emission, at) => {
    const band = bandView(emission, setting);
    const densities = columns.map(
      ({ market, known }) => known.get(band.row) ?? absentFinding(emission.band, market, setting),
    );
    const startsRadio = fold(band.radio) !== fold(printed[at - 1]?.band.radio ?? '');
    return { ...band, densities, radio_heading: hasHeadings && startsRadio ? band.radio : '' };
  });
}

function reportView(
  { device, emissions, evaluations, verdict }: Assessment,
  markets: MarketView[],
  { printed }: Setting,
): Omit<View['report'], 'revision' | 'power_columns'> {
  const { product, model, applicant, manufacturer, hvin, pmn, supersedes, section, layout, exposure, rounding } =
    device;
  const named = (test: (row: Row) => boolean): string => antennasOf(rowsOf(device).filter(test), device);
  const titles = (wanted?: string): string =>
    listed(markets.filter((each) => each.verdict === (wanted ?? each.verdict)).map(({ title }) => title));
  const idOf = (id: string): string => markets.find(({ market }) => market === id)?.identifier ?? '';
  const allRows = printed.size < device.bands.length ? String(device.bands.length) : '';
  return {
    ...{ product, model, applicant, manufacturer, hvin, pmn, supersedes, section, layout, exposure, rounding, verdict },
    number: device.reportNumber,
    date: formatDate(device.date),
    fcc_id: idOf('fcc'),
    ic_id: idOf('ised'),
    applicant_address: linesOf(device.applicantAddress),
    description: linesOf(device.description),
    details: device.details.map(({ name, text }) => ({ name, lines: linesOf(text) })),
    modules: device.modules.map(({ name, ids }) => ({
      name,
      ids: evaluations.flatMap(({ market: { identifier } }) => {
        const id = identifier && ids[identifier.key];
        return id ? { label: identifier.label, id } : [];
      }),
    })),
    outcome: outcomeOf(verdict, evaluations),
    markets: titles(),
    met_markets: titles('pass'),
    failed_markets: titles('fail'),
    open_markets: titles('evaluation-required'),
    separation: separationText(rowsOf(device)),
    mobile_separation: separationText(device.bands.filter((band) => !isPortable(band))),
    limb_bands: named((row) => isPortable(row) && row.placement === 'limb'),
    implant_bands: named((row) => row.placement === 'implant'),
    over_cap: namesOf(emissions.filter((each) => capHeadroomDb(each) < -TOLERANCE)),
    antenna_spacing: device.antennaSpacingM ? lengthText(device.antennaSpacingM.value) : '',
    evaluated_rows: device.rows === 'worst' ? allRows : '',
    summarised_rows: device.rows === 'summary' ? allRows : '',
  };
}

function notesView({ device, marks }: Setting): View['notes'] {
  return [
    ...device.notes.map((text, at) => ({ mark: String(at + 1), name: '', lines: linesOf(text) })),
    ...rowsOf(device)
      .filter(({ note }) => note)
      .map((row) => ({ mark: marks.get(keyOf(row)) ?? '', name: row.name, lines: linesOf(row.note) })),
  ];
}
