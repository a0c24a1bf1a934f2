import type { Device } from '../../device/device.js';
import type { Emission } from '../../device/emission.js';
import type { Procedure } from '../../rules/market.js';
import { greaterPower, type Route, type Test } from '../../rules/route.js';

// EN 62479:2010 with EN 50663:2017.

const RANGE_MHZ = [10, 300_000] as const;
const THRESHOLD_MW = { general: { body: 20, limb: 40 }, occupational: { body: 100, limb: 200 } };

/** The SAR limits, from which a limb has its higher threshold, end here. */
const LIMB_UP_TO_MHZ = 10_000;

function test(emission: Emission, { exposure }: Device): Test | null {
  const { band, conductedW, eirpW } = emission;
  const [low, high] = band.rangeMhz;
  if (band.placement === 'implant' || low < RANGE_MHZ[0] || high > RANGE_MHZ[1]) return null;
  const placement = high > LIMB_UP_TO_MHZ ? 'body' : band.placement;
  const greater = greaterPower(emission);
  // Either power decides alone.
  const known =
    conductedW === null
      ? ({ compares: 'eirp', value: 1000 * eirpW } as const)
      : ({ compares: 'conducted', value: 1000 * conductedW } as const);
  const onLimb = placement === 'limb' ? 'low-power-limb' : 'low-power-limb-as-body';
  return {
    ...(greater ?? known),
    threshold: THRESHOLD_MW[exposure][placement],
    atMhz: null,
    features: [...(band.placement === 'limb' ? [onLimb] : []), ...(greater ? [] : ['low-power-alone'])],
  };
}

const ALONE: Route = { id: 'low-power', needs: ['conducted'], test };

export const LOW_POWER: Procedure = {
  routes: [ALONE],
  groupRoutes: [
    {
      id: ALONE.id,
      unit: 'mW',
      term: ({ exemptions: [own] }) =>
        own ? { basis: own.compares, value: own.value, threshold: own.threshold } : null,
    },
  ],
};
