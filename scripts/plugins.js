import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import Handlebars from 'handlebars';

/** Pure ASCII is read much faster. */
export const MINIFY = { compress: true, mangle: true, codegen: { asciiOnly: true } };

/** Replaces `src/document/built-in-templates.ts` with the same templates, already compiled. */
export function precompiledTemplates() {
  const options = JSON.parse(readFileSync('src/document/compile-options.json', 'utf8'));
  const entry = (file) => {
    const compiled = Handlebars.precompile(readFileSync(`templates/${file}`, 'utf8'), { ...options });
    // The places serve only Handlebars' own errors, and are a third of the code.
    const bare = compiled.replace(/,"loc":\{"start":\{[^}]*\},"end":\{[^}]*\}\}/g, '');
    return `${JSON.stringify(basename(file, '.hbs'))}: onFirstUse(() => (${bare}))`;
  };
  return {
    name: 'precompiled-templates',
    load(id) {
      if (!id.endsWith('built-in-templates.ts')) return null;
      const entries = readdirSync('templates', { recursive: true })
        .sort()
        .filter((file) => file.endsWith('.hbs') && !file.startsWith('compat'));
      return `const Handlebars = require('handlebars/runtime');
        const onFirstUse = (make, made) => (context, options) => (made ??= Handlebars.template(make()))(context, options);
        export const BUILT_IN = { ${entries.map(entry)} };`;
    },
  };
}

/** Bundled on their own, to be loaded by their stand-ins. */
export const SEPARATE = { fontkit: 'fontkit', linebreak: 'linebreak' };

// pdfkit imports the first two, which unpack large Unicode tables as they load, and commander imports the third.
const STAND_INS = {
  fontkit: "export const create = (...values) => require('./fontkit.cjs').create(...values);",
  linebreak: "export function LineBreaker(text) { return new (require('./linebreak.cjs').LineBreaker)(text); }",
  'node:child_process': "const spawn = (...values) => require('child_process').spawn(...values); export { spawn };",
};

/** As it loads, pdfkit sets up AES, and Node's module loader for its standard fonts. PDF/A allows neither. */
export function leanPdfkit() {
  const aes = /(?<=return sha256\(data\);\n\}\n).*?(?=^function aesCbcEncrypt)/ms;
  const loader = [/^import \{ createRequire \} from 'module';/m, /^const require\$1 = createRequire.*/m];
  let isCut = false;
  return {
    name: 'lean-pdfkit',
    transform(code, id) {
      if (!id.endsWith('pdfkit.node.mjs')) return null;
      const lean = [aes, ...loader].reduce(cut, code);
      isCut = true;
      return lean;
    },
    buildEnd(failure) {
      if (!failure && !isCut) throw new Error(`pdfkit.node.mjs was not bundled. ${RECUT}`);
    },
  };
}

const RECUT = 'pdfkit has changed: bring leanPdfkit in scripts/plugins.js up to date.';

function cut(code, pattern) {
  if (!pattern.test(code)) throw new Error(`Nothing matches ${pattern}. ${RECUT}`);
  return code.replace(pattern, '');
}

/** Loads libraries that most runs never use only when they are first called. */
export function deferredLibraries() {
  const prefix = '\0deferred:';
  return {
    name: 'deferred-libraries',
    resolveId(id, importer) {
      if (importer?.startsWith(prefix)) return { id, external: true };
      return importer && Object.hasOwn(STAND_INS, id) ? prefix + id : null;
    },
    load: (id) => (id.startsWith(prefix) ? STAND_INS[id.slice(prefix.length)] : null),
  };
}

/**
 * Node 20 takes five times as long over `{ ...a, b }` as over the same object with a property before the spread. This
 * puts one there that changes nothing.
 */
export function quickSpreads() {
  const startsIn = (node) => {
    if (typeof node !== 'object' || node === null) return [];
    const isSlow =
      node.type === 'ObjectExpression' && node.properties[1] && node.properties[0].type === 'SpreadElement';
    return [...(isSlow ? [node.start] : []), ...Object.values(node).flatMap(startsIn)];
  };
  return {
    name: 'quick-spreads',
    transform(code, id) {
      if (!id.endsWith('.ts') || id.includes('node_modules') || !code.includes('...')) return null;
      return startsIn(this.parse(code, { lang: 'ts' }))
        .sort((a, b) => b - a)
        .reduce((text, at) => `${text.slice(0, at)}{ __proto__: Object.prototype,${text.slice(at + 1)}`, code);
    },
  };
}
