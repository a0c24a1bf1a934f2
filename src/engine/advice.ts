import { allowedGains } from './allowed-gain.js';
import type { Assessment, Evaluation, GroupFinding } from './assessment.js';
import { type Conditions, conditionsOf } from './conditions.js';
import { type PermittedGains, permittedGainsOf } from './permitted-gains.js';
import { bandRemedies, groupRemedies } from './remedies.js';

export interface Advised extends Assessment {
  conditions: Conditions;
  permitted: PermittedGains | null;
}

/** Adds what decides no verdict, and takes trials to find: the conditions of use, gains, and remedies for open cases. */
export function withAdvice(assessment: Assessment): Advised {
  const advise = (evaluation: Evaluation): Evaluation => {
    const { edition, device, unplaced } = evaluation;
    const gains = allowedGains(evaluation);
    const findings = evaluation.findings.map((finding, index) => ({
      ...finding,
      allowedGainDbi: gains[index] ?? null,
      remedies: finding.verdict === 'evaluation-required' ? bandRemedies(finding, edition, device) : [],
    }));
    const advised = (group: GroupFinding): GroupFinding =>
      group.verdict === 'evaluation-required' && group.reason
        ? { ...group, remedies: groupRemedies(group, evaluation) }
        : group;
    return {
      ...evaluation,
      findings,
      groups: evaluation.groups.map(advised),
      unplaced: unplaced && { ...unplaced, worst: advised(unplaced.worst) },
    };
  };
  const conditions = conditionsOf(assessment);
  const permitted = permittedGainsOf(assessment, conditions.manual);
  return { ...assessment, evaluations: assessment.evaluations.map(advise), conditions, permitted };
}
