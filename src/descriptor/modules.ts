import type { Band, Device, Row } from '../device/device.js';
import { type Diagnostic, error, quote } from '../diagnostics/diagnostic.js';
import { MARKETS } from '../markets/index.js';
import { copyEntry, fold, isMapping, listOf, locate, type Mapping, remember, valueAt } from '../tree/tree.js';
import { overlap } from '../units/range.js';
import { isKeyword, textOf } from './fields.js';
import type { Described } from './read.js';

/** A module that a host `contains`, as its own descriptor describes it. */
export interface Module extends Described {
  /** Its place in the host's `contains`. */
  entry: number;
}

export interface Joined extends Module {
  /** Its model, or else its ID. No other module of the host has the same. */
  name: string;
  /** By a band's place in the module, its place in the host. A band for none of the host's markets has none. */
  places: Map<number, number>;
}

/** These say how the module was used in its own test, and nothing of the host. */
const LEFT_BEHIND = ['distance', 'placement', 'sar', 'markets', 'radio'];
/** The host's other defaults are about its own transmitters. */
const HOST_DEFAULTS = ['distance', 'placement', 'ground_reflection'];

/** Adds the modules' bands after the host's own, which have taken their defaults. Each key remembers its own file. */
export function joinModules(host: Mapping, modules: Module[], found: Diagnostic[]): Joined[] {
  const own = host.bands ?? [];
  if (modules.length === 0 || !Array.isArray(own)) return [];
  if (!('distance' in host) && valueAt(host, ['defaults', 'distance']) === undefined) {
    const hint = 'Add the host\'s separation from people at the top of the descriptor, such as "distance: 20 cm".';
    found.push(error('missing-key', 'a host needs a "distance" for its modules', hint, locate(host, ['contains'])));
    return [];
  }
  takeCaps(host, modules);
  const bands = [...own];
  for (const index of own.keys()) remember(bands, (part) => locate(own, [index], part), index);
  const names = namesOf(modules);
  const radios = radioNames(host, modules, names);

  const joined = modules.map((module, at): Joined => {
    const places = new Map<number, number>();
    found.push(...measuredOnly(module, host));
    for (const band of module.device.bands) {
      const markets = marketsFor(band, module.device, host);
      if (markets?.length === 0) continue;
      const copy = copyOf(band, module, host);
      const radio = radios[at]?.[band.index];
      if (radio) copy.radio = radio;
      if (markets) copy.markets = markets;
      found.push(...replaceGain(copy, band, host, module.entry));
      places.set(band.index, bands.push(copy) - 1);
    }
    return { ...module, name: names[at] ?? '', places };
  });
  host.bands = bands;
  return joined;
}

/** The service rules that cap a module's bands cap them in a host too. */
function takeCaps(host: Mapping, modules: Module[]): void {
  const capped = modules.find(({ device }) => marketsOf(host).includes(device.caps ?? ''));
  if (capped && !('caps' in host)) copyEntry(capped.tree, host, 'caps');
}

function marketsOf(host: Mapping): string[] {
  const named = [host.markets ?? []].flat().map(textOf);
  return MARKETS.filter(({ id, identifier }) =>
    identifier ? identifier.key in host : named.some((text) => isKeyword(text, id)),
  ).map(({ id }) => id);
}

function copyOf({ index }: Band, { tree }: Module, host: Mapping): Mapping {
  const typed = valueAt(tree, ['bands', index]) as Mapping;
  const copy: Mapping = {};
  remember(copy, () => locate(tree, ['bands', index]));
  for (const key of Object.keys(typed)) if (!LEFT_BEHIND.includes(key)) copyEntry(typed, copy, key);
  const { defaults } = host;
  if (!isMapping(defaults)) return copy;
  for (const key of HOST_DEFAULTS) if (key in defaults && !(key in copy)) copyEntry(defaults, copy, key);
  return copy;
}

/** Gives each chain the host's antenna. The module's cable loss was that of another antenna's cable. */
function replaceGain(copy: Mapping, band: Band, host: Mapping, entry: number): Diagnostic[] {
  const given = valueAt(host, ['contains', entry]);
  if (!isMapping(given) || !('gain' in given)) return [];
  const isRadiated = band.source.kind !== 'power';
  if (isRadiated || (band.directional && !('chains' in copy))) {
    const key = isRadiated ? band.source.kind : 'directional_gain';
    const message = `the antenna of the module's band ${quote(band.name)} cannot be replaced: it gives "${key}"`;
    const hint = 'Give the band its conducted "power", "gain" and any "chains" in the module, or remove this "gain".';
    return [error('conflict', message, hint, locate(given, ['gain']))];
  }
  delete copy.directional_gain;
  delete copy.cable_loss;
  if (!Array.isArray(copy.chains)) copyEntry(given, copy, 'gain');
  else
    copy.chains = copy.chains.filter(isMapping).map((chain) => {
      const replaced: Mapping = {};
      copyEntry(chain, replaced, 'power');
      copyEntry(given, replaced, 'gain');
      return replaced;
    });
  return [];
}

/** A band stays out of a market only where the module was evaluated for that market without it. */
function marketsFor({ markets }: Band, { editions }: Device, host: Mapping): string[] | null {
  if (!markets) return null;
  const own = marketsOf(host);
  const used = own.filter((id) => markets.includes(id) || !(id in editions));
  return used.length === own.length ? null : used;
}

/** What was measured on the module does not hold in a host, so a source that has no band would go unevaluated. */
function measuredOnly({ device, entry }: Module, host: Mapping): Diagnostic[] {
  const hasBand = ({ radio, rangeMhz }: Row): boolean =>
    device.bands.some((band) => fold(band.radio) === fold(radio) && overlap(band.rangeMhz, rangeMhz));
  return device.measurements
    .filter((each) => !hasBand(each))
    .map(({ label }) => {
      const message = `the module gives only a measurement for ${quote(label)}, which does not hold in a host`;
      const hint = 'Give the module a band for it, with the same "radio", or type the rows into the host instead.';
      return error('conflict', message, hint, locate(host, ['contains', entry, 'from']));
    });
}

/** Gives a text that `taken` does not hold yet, and adds it. */
function unique(text: string, taken: Set<string>): string {
  let name = text;
  for (let count = 2; taken.has(fold(name)); count++) name = `${text} ${count}`;
  taken.add(fold(name));
  return name;
}

function namesOf(modules: Module[]): string[] {
  const taken = new Set<string>();
  return modules.map(({ device }) => unique(device.model || (Object.values(device.ids)[0] ?? ''), taken));
}

/**
 * For each module, the radio of each band. Bands that name none and never transmit together are one radio, with the
 * module's name. Rows of one radio are never summed, so a name that is also used outside the module is set apart.
 */
function radioNames(host: Mapping, modules: Module[], names: string[]): string[][] {
  const ofHost = [...listOf(host.bands), ...listOf(host.measurements)].map((row) => textOf(valueAt(row, ['radio'])));
  const ofModules = modules.map(({ device }, at) => {
    const alone = new Set(
      (device.radios.length === 1 ? device.radios : device.loneRadios).flatMap(({ bands }) => bands),
    );
    return device.bands.map(({ radio, index }) => radio || (alone.has(index) ? (names[at] ?? '') : ''));
  });
  const taken = new Set([...ofHost, ...ofModules.flat()].map(fold));
  return ofModules.map((radios, at) => {
    const others = new Set([...ofHost, ...ofModules.filter((each) => each !== radios).flat()].map(fold));
    const apart = new Map<string, string>();
    return radios.map((radio) => {
      if (!radio || !others.has(fold(radio))) return radio;
      if (!apart.has(fold(radio))) apart.set(fold(radio), unique(`${names[at]} ${radio}`, taken));
      return apart.get(fold(radio)) ?? radio;
    });
  });
}

/** Each module, and each that they contain in turn, with the places of its bands in the outermost host. */
export function allModules(modules: Joined[]): Joined[] {
  return modules.flatMap((outer) => [
    outer,
    ...allModules(outer.modules).map((inner) => {
      const places = [...inner.places].flatMap(([own, between]): [number, number][] => {
        const place = outer.places.get(between);
        return place === undefined ? [] : [[own, place]];
      });
      return { ...inner, places: new Map(places) };
    }),
  ]);
}

/** A module's diagnostic as its host gives it. It has no fixes, since they would be made in the host's descriptor. */
export function inModule({ fixes, advice: _, ...diagnostic }: Diagnostic, file: string): Diagnostic {
  return fixes ? { ...diagnostic, hint: `Settle it in the module, ${file}. ${diagnostic.hint}` } : diagnostic;
}
