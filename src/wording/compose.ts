import { marketsWithoutRules, misstatements } from '../compat/partials.js';
import { withOlderFields } from '../compat/view.js';
import type { Place } from '../diagnostics/diagnostic.js';
import { MpeError } from '../diagnostics/mpe-error.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { toContent } from '../document/blocks.js';
import { BUILT_IN } from '../document/built-in-templates.js';
import { parseElements } from '../document/elements.js';
import { filler } from '../document/market-parts.js';
import type { Content, Templates } from '../document/model.js';
import { nameOf } from '../document/template-files.js';
import type { Advised } from '../engine/advice.js';
import type { View } from '../view/fields.js';
import { compileLabTemplates } from './compile.js';
import { watch } from './reach.js';
import { supplementOf } from './supplement.js';

/** A batch mostly shares one lab's templates, which are slow to check and compile. */
let last: { key: string; templates: Templates } | undefined;

/** Fills a lab's templates, each in place of the built-in one of its name, and adds the results that they leave out. */
export function composeWith(own: SourceText[], core: View, assessment: Advised): Content {
  const key = JSON.stringify(own);
  if (last?.key !== key) last = { key, templates: { ...BUILT_IN, ...compileLabTemplates(own) } };
  const view = withOlderFields(core, assessment);
  const included = new Set<string>();
  const fill = filler(noting(last.templates, included));
  const unreached = watch(view);
  const html = fill('section', view);
  // Before anything else reads the view.
  const leftOut = unreached();

  const used = new Map(
    own.flatMap((source) => (included.has(nameOf(source.file)) ? [[nameOf(source.file), source]] : [])),
  );
  const untrue = misstatements(view, used);
  if (untrue.length > 0) throw new MpeError(untrue);

  const placeOf = (origin = '0:0'): Place => {
    const [template = 0, offset = 0] = origin.split(':').map(Number);
    return own[template]?.placeAt(offset) ?? {};
  };
  const supplement = supplementOf(view, leftOut, new Set(included), marketsWithoutRules(view, used), fill);
  return toContent(parseElements(html + supplement, placeOf));
}

function noting(templates: Templates, included: Set<string>): Templates {
  const noted = Object.entries(templates).map(([name, template]): [string, Templates[string]] => [
    name,
    (context, options) => {
      included.add(name);
      return template(context, options);
    },
  ]);
  return Object.fromEntries(noted);
}
