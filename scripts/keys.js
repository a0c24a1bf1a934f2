import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

// Writes docs/keys.md, or the file that is named, from the schema that the built command prints.

const INTRODUCTION = `# Keys

These are all the keys of a [descriptor](descriptor.md).

<!-- "npm run keys" writes this from src/descriptor/schema.ts. -->`;

/** The pages that say more about a key. */
const PAGES = {
  'archive.md': ['supersedes'],
  'bands.md': ['frequency'],
  'conditions.md#permitted-gains': ['permitted_gains', 'max_eirp', 'max_erp'],
  'descriptor.md#band-keys': ['bands', 'measured_power', 'chains'],
  'descriptor.md#encodings': ['encoding'],
  'descriptor.md#letterhead': ['lab', 'logo', 'font'],
  'descriptor.md#radios-that-transmit-together': ['simultaneous', 'radio'],
  'descriptor.md#the-document': ['layout', 'rows'],
  'descriptor.md#your-own-tables': ['tables'],
  'markets.md': ['markets'],
  'measurements.md': ['measurements'],
  'modules.md': ['contains'],
  'regulations.md#caps': ['caps'],
  'regulations.md#editions': ['rules'],
  'regulations.md#field-strengths-and-coils': ['eirp', 'erp', 'field_strength'],
  'regulations.md#groups': ['antenna_spacing'],
  'regulations.md#reported-sar': ['sar'],
  'regulations.md#rounding': ['rounding'],
  'spreadsheets.md': ['reading', 'sheet', 'columns', 'ignore'],
  'templates.md': ['template'],
};

/** A schema, and every choice and list item within it. */
const formsOf = (schema) => (schema ? [schema, ...[...(schema.anyOf ?? []), schema.items].flatMap(formsOf)] : []);
const mappingIn = (schema) => formsOf(schema).find(({ properties }) => properties);
const code = (text) => `\`${text}\``;

/** The values of a key that takes only keywords. */
function valuesOf(schema) {
  const scalars = formsOf(schema).filter(({ anyOf, items }) => !anyOf && !items);
  const values = scalars.map((form) => (form.type === 'boolean' ? [true, false] : form.enum));
  return values.every(Boolean) ? [...new Set(values.flat())] : [];
}

function row(key, schema, isRequired) {
  const page = Object.keys(PAGES).find((each) => PAGES[each].includes(key));
  const name = `${page ? `[${code(key)}](${page})` : code(key)}${isRequired ? ' (required)' : ''}`;
  const help = schema.description.replace(/\{.*\}|\[.*\]|\b[a-z]+_[a-z]+\b/g, code);
  const values = valuesOf(schema).map(code).join(', ');
  return `| ${name} | ${help}${values && `<br>Values: ${values}`} |`;
}

/** @param earlier The keys of an earlier section. Those that have the same help here are only named. */
function section(title, schema, earlier = {}) {
  const { properties, required = [] } = mappingIn(schema);
  const keys = Object.keys(properties);
  const shared = keys.filter((key) => earlier[key]?.description === properties[key].description);
  const rows = keys
    .filter((key) => !shared.includes(key))
    .map((key) => row(key, properties[key], required.includes(key)));
  const rest = shared.length > 0 ? `\n\nIt also takes ${shared.map(code).join(', ')}, as above.` : '';
  return `## ${title}\n\n| Key | Meaning |\n|---|---|\n${rows.join('\n')}${rest}`;
}

const schema = JSON.parse(execFileSync(process.execPath, ['dist/bin.cjs', 'schema'], { encoding: 'utf8' }));
const report = schema.properties;
const band = mappingIn(report.bands).properties;
const parts = [
  INTRODUCTION,
  section('The report', schema),
  section('A band', report.bands),
  section('A chain', band.chains),
  section('A measurement', report.measurements, band),
  section('A module', report.contains),
  section('An entry of radios', report.radios),
  section('A signature', report.signatures),
  section('The lab file', report.lab, report),
];
writeFileSync(process.argv[2] ?? 'docs/keys.md', `${parts.join('\n\n')}\n`);
