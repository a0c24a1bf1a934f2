import { type Device, rowsOf } from '../device/device.js';
import type { Advised } from '../engine/advice.js';
import type { Evaluation, Remedy } from '../engine/assessment.js';
import type { Rounder } from '../figures/rounding.js';
import { verdictText } from '../figures/verdict-text.js';
import { separationText } from '../figures/words.js';
import { leastView, manualView } from '../view/advice.js';
import { apartView } from '../view/apart.js';
import { cautionsView } from '../view/cautions.js';
import type { FindingView, GroupView, MarketView, MeasuredView } from '../view/fields.js';
import { gainToKeep } from '../view/finding.js';
import { marketView } from '../view/market.js';
import { settingOf } from '../view/setting.js';
import { checksOf } from './checks.js';
import { hintOf } from './hints.js';

/** The section's findings, with the same rounded figures, for the terminal and the page to lay out. */
export interface Findings {
  identity: string;
  markets: MarketFindings[];
  notes: string[];
  /** What to check before signing. */
  checks: string[];
  verdict: string;
}

export interface MarketFindings {
  title: string;
  verdict: string;
  headings: string[];
  rows: { cells: string[]; verdict: string; notes: string[] }[];
  /** The band or group that is nearest its limit, or furthest past it, in words. Empty where it has no figure. */
  worst: string;
  /** On radios that transmit together. */
  notes: string[];
}

const REASONS: Record<string, string> = {
  portable: 'under 20 cm, and no exemption is shown',
  'outside-table': 'the table of limits does not cover the whole band',
  'table-not-carried': "this edition's occupational limits are not carried",
  'member-without-limit': 'one of their bands has no limit',
  coil: 'under 10 MHz, a radiated level does not tell the power or the near fields',
  peak: 'the peak power density is over its limit',
  'no-limit': 'no limit is carried for this measurement',
  'too-near': 'it was measured too near to decide',
  'limit-not-carried': "it is over the public's limit, and the limit for workers is not carried",
};

function totalText({ route, unit, total, threshold, each }: GroupView['totals'][number]): string {
  if (!unit) return `${route === 'sum' ? 'fractions' : 'ratios'} total ${total}`;
  return `for exemption "${route}", the ${each ? 'highest' : 'total'} is ${total} ${unit} against ${threshold} ${unit}`;
}

export function findingsOf(assessment: Advised): Findings {
  const { device, evaluations, verdict } = assessment;
  const setting = settingOf({ ...assessment, device: { ...device, layout: 'classic', rows: 'all' } });
  const ids = evaluations.flatMap(({ market: { identifier } }) =>
    identifier ? `${identifier.label} ${device.ids[identifier.key]}` : [],
  );
  const { near_fields: near, apertures } = cautionsView(assessment.emissions);
  const cautions = [
    ...near.map(({ names, distance }) => `Near-field caution: ${names} is closer than λ/2π (${distance} m).`),
    ...apertures.map(
      ({ names, distance }) =>
        `${names} is within 0.6·D²/λ (${distance} m) of its antenna, where the far-field equation overstates the density.`,
    ),
  ];
  return {
    identity: `report ${device.reportNumber}, ${ids.join(', ') || `model ${device.model}`}`,
    markets: evaluations.flatMap((evaluation) => marketFindings(marketView(evaluation, setting), evaluation)),
    notes: [
      ...cautions,
      ...apartNotes(device),
      ...manualNotes(assessment, setting.rounder).map((note) => note.replaceAll('\u00a0', ' ')),
      `Evaluated at ${separationText(rowsOf(device)).replaceAll('\u00a0', ' ')}.`,
    ],
    checks: checksOf(assessment),
    verdict,
  };
}

function manualNotes(assessment: Advised, rounder: Rounder): string[] {
  const distances = (manualView(assessment)?.distances ?? []).map(({ use, position, distance }) => {
    const place = { body: ' from the body', limb: ' from a limb' }[use] ?? '';
    return `${distance || '0 mm'}${place}${position && ` (${position})`}`;
  });
  const least = leastView(assessment, rounder);
  return [
    ...(distances.length > 0 ? [`Separation for the user manual: ${distances.join('; ')}.`] : []),
    ...(least
      ? [
          `Least separation that would pass: ${least.distance}${least.near_field && `, inside λ/2π (${least.near_field} m)`}.`,
        ]
      : []),
  ];
}

function marketFindings(market: MarketView, evaluation: Evaluation): MarketFindings[] {
  const { title, edition, exposure, unit, findings, groups, unplaced, has_fields: hasFields, occupational } = market;
  const gains = evaluation.findings.map(({ allowedGainDbi }) => gainToKeep(allowedGainDbi));
  const figures: [string, (finding: FindingView, at: number) => string | undefined, boolean?][] = [
    ['MHz', (each) => each.frequency],
    ['V/m', (each) => each.field, hasFields],
    ['Limit', (each) => each.field_limit, hasFields],
    [unit, (each) => each.density],
    ['Limit', (each) => each.limit],
    ['% of limit', (each) => each.percent],
    ['Margin dB', (each) => each.margin],
    ['Min. m', (each) => each.min_distance],
    ['Workers m', (_, at) => occupational?.findings[at]?.min_distance, occupational !== null],
    ['Allowed dBi', (_, at) => gains[at], gains.some(Boolean)],
  ];
  const shown = figures.filter(([, , isShown = true]) => isShown);
  const rows = findings.map((each, at) => ({
    cells: [each.name, ...shown.map(([, figure]) => figure(each, at) || '-')],
    verdict: each.verdict,
    notes: [...peakNotes(market, each), ...bandNotes(each, evaluation.findings[at]?.remedies)],
  }));
  const notes = [
    ...groups.map((each, at) => groupNote(each, evaluation.groups[at]?.remedies)),
    ...unplacedNotes(unplaced),
  ];
  const tables = [
    { title: '', headings: ['Band', ...shown.map(([heading]) => heading)], rows },
    {
      title: ', measured',
      headings: ['Source', 'MHz', 'Distance', '% of limit'],
      rows: (market.measurements?.rows ?? []).map((each, at) => measuredRow(each, evaluation.measured[at]?.reason)),
    },
  ].filter((table) => table.rows.length > 0);
  return tables.map((table, at) => ({
    ...table,
    title: `${title} (${edition}, ${exposure})${table.title}`,
    verdict: market.verdict,
    ...(at === tables.length - 1 ? { worst: worstText(market), notes } : { worst: '', notes: [] }),
  }));
}

function measuredRow(measured: MeasuredView, reason: string | null = null): MarketFindings['rows'][number] {
  const { name, frequency, separation, percent, verdict, e, h, density, sar } = measured;
  const figures = Object.entries({ 'V/m': e, 'A/m': h, 'W/m²': density, 'W/kg': sar }).flatMap(([unit, figure]) =>
    figure?.limit ? `${figure.given} against ${figure.limit} ${unit}` : [],
  );
  return {
    cells: [name, frequency, separation.replace('\u00a0', ' '), percent || '-'],
    verdict,
    notes: [[...figures, ...(reason ? [REASONS[reason]] : [])].join('; ')],
  };
}

function peakNotes({ peaks }: MarketView, { row }: FindingView): string[] {
  return peaks
    .filter((peak) => peak.row === row)
    .map(({ density, limit }) => `peak ${density} W/m² against ${limit} W/m²`);
}

function worstText({ worst }: MarketView): string {
  if (!worst?.percent) return '';
  return `Worst case: ${worst.name}, at ${worst.percent}% of the ${worst.of === 'limit' ? 'limit' : 'exemption threshold'}`;
}

function bandNotes(finding: FindingView, remedies: Remedy[] = []): string[] {
  const tests = finding.tests.map(({ route, value, threshold, unit, exempt, lower_bound: isLowerBound, unrounded }) => {
    const figure = `${value} ${unit || `(${unrounded} unrounded)`}`;
    return `exemption "${route}" ${exempt ? 'met' : 'not met'}, ${figure} against ${isLowerBound ? 'at least ' : ''}${threshold} ${unit}`.trim();
  });
  const notes = finding.sar ? [`reported SAR ${finding.sar} W/kg against ${finding.sar_limit} W/kg`] : tests;
  return [...notes, ...advice(finding, remedies)];
}

function groupNote(group: GroupView, remedies: Remedy[] = []): string {
  const distance = group.min_distance ? [`minimum distance ${group.min_distance} m`] : [];
  const parts = [verdictText(group.verdict), ...group.totals.map(totalText), ...distance, ...advice(group, remedies)];
  return `${group.radios} together: ${parts.join('; ')}`;
}

function unplacedNotes(unplaced: GroupView | null): string[] {
  if (!unplaced) return [];
  const { radios, verdict, reason, totals } = unplaced;
  const harm = reason === 'portable' ? 'lose their exemption' : 'exceed the limit';
  const outcome =
    verdict === 'evaluation-required'
      ? [verdictText(verdict), REASONS[reason] ?? `they would ${harm}`]
      : [`they could not ${harm}`];
  return [`${radios}, if together (not declared): ${[...outcome, ...totals.map(totalText)].join('; ')}`];
}

function apartNotes(device: Device): string[] {
  const { radios, labels, alone, all, groups } = apartView(device);
  if (all) return ['Declared never to transmit together: all the bands.'];
  return [
    ...radios.map(({ name, bands }) => `Never together, as bands of the radio ${name}: ${bands}.`),
    ...(labels ? [`Never together, as bands of one label: ${labels}.`] : []),
    ...(groups ? ['Never together: declared radios that share no group.'] : []),
    ...(alone ? [`Declared to transmit alone: ${alone}.`] : []),
  ];
}

function advice({ verdict, reason, passing_distance, excess }: FindingView | GroupView, remedies: Remedy[]): string[] {
  if (passing_distance) return [`would pass at ${passing_distance} m or more, or with ${excess} dB less power`];
  if (verdict !== 'evaluation-required') return [];
  const cause = remedies.some(({ kind }) => kind === 'sar-limit')
    ? 'the SAR limit for this use is not carried'
    : REASONS[reason || 'peak'];
  return [`${cause}. What would decide it: ${remedies.map(hintOf).join('; or ')}`];
}
