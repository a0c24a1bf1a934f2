import type { Advised } from '../engine/advice.js';
import type { Evaluation } from '../engine/assessment.js';
import { grouped, listed } from '../figures/words.js';
import { MARKS } from '../rules/market.js';
import { type Setting, settingOf } from '../view/setting.js';
import { featuresOf } from '../view/shown.js';

/** What the document states as the lab's method, though it was not read in the rule itself. */
export function checksOf(assessment: Advised): string[] {
  const { device, evaluations, conditions } = assessment;
  const setting = settingOf({ ...assessment, device: { ...device, rows: 'all' } });
  const used = evaluations.flatMap((evaluation) => {
    const topics = topicsOf(evaluation, setting);
    const { market, edition } = evaluation;
    const sources = edition.sources.filter(({ usedBy = [] }) => usedBy.some((topic) => topics.includes(topic)));
    return sources.map((source) => ({ source, title: edition.authority ?? market.name }));
  });
  const ofRules = grouped(used, ({ source }) => source).map((alike) => {
    const { subject, mark, source } = alike[0].source;
    const how = mark === 'verified' ? source : `${MARKS[mark]}; ${source}`;
    return `${listed(alike.map(({ title }) => title))}: ${subject} (${how}).`;
  });
  const lacksGain = conditions.manual && device.bands.some(({ gainAssumed }) => gainAssumed);
  const ofGain = 'The statement for the user manual was tried at greater distances with 0 dBi where no gain is given.';
  return [...ofRules, ...(lacksGain ? [ofGain] : [])];
}

/** A market's routes and special cases, and the limits that it applies. */
function topicsOf(evaluation: Evaluation, setting: Setting): string[] {
  const { findings, measured, occupational } = evaluation;
  const classes = [setting.device.exposure, ...(occupational ? ['occupational'] : [])];
  const features = featuresOf(evaluation, setting);
  const hasLimits = findings.some(({ reason }) => !reason) || features.includes('measured-density');
  return [
    ...features,
    ...features.map((feature) => `${setting.device.exposure}-${feature}`),
    ...(hasLimits ? ['limits', ...classes.map((each) => `${each}-limits`)] : []),
    ...findings.flatMap(({ sar, emission }) => (sar ? `${emission.band.placement}-sar` : [])),
    ...measured.flatMap(({ measurement, ratio }) =>
      measurement.sarWkg && ratio !== null ? `${measurement.placement}-sar` : [],
    ),
  ];
}
