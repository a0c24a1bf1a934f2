import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { addFiles } from '../files/write.js';
import { jsonSchema } from './schema.js';

// A descriptor to start from, in three parts: who it is for, its bands, and options in comments.

const SCHEMA_FILE = 'mpe-report.schema.json';

export const schemaText = (): string => JSON.stringify(jsonSchema(), null, 2);

export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export const exampleIdentity = (): string => `# Replace these example values. Every quantity needs its unit.
report_number: EXAMPLE-1
date: ${today()} # chooses the editions of the rules
fcc_id: 2ABCD-EXAMPLE # give fcc_id, ic_id or both
ic_id: 12345-EXAMPLE
# markets: [eu, uk, au, nz] # with no ID, give a model too`;

export const EXAMPLE_BANDS = `distance: 20 cm # from the antenna to people

bands: # or the path of a spreadsheet
  - band: 2.4 GHz
    mode: WLAN
    frequency: 2412-2462 MHz
    power: 20.00 dBm
    gain: 2.00 dBi
    # tune_up: 1 dB
    # duty_cycle: 50%`;

/** @param outline The lines that say how the sheet is read. */
export function sheetBands(path: string, encoding: string | undefined, outline: string[]): string {
  const named = JSON.stringify(path.replaceAll('\\', '/'));
  return ['', `bands: ${named}`, ...(encoding ? [`encoding: ${JSON.stringify(encoding)}`] : []), ...outline].join('\n');
}

const LAYOUT = '# layout: detailed # adds margins, a plot, a conclusion, and any product, model and applicant\n';

const LETTERHEAD = `
# Your letterhead:
# lab:
#   name: Example Test Laboratory
#   address: 1 Example Road, Exampletown
#   phone: +1 555 0100
#   form: Form RF-10
#   logo: logo.png
`;

/** @param hasLab Whether it names a lab file, which gives the letterhead and may give the layout. */
export const scaffold = (
  identity: string,
  bands: string,
  hasLab = false,
): string => `# yaml-language-server: $schema=./${SCHEMA_FILE}
${identity}
${bands}

# simultaneous: all # with several radios: all, none, or [[wifi, bluetooth]]
${hasLab ? '' : LAYOUT}
# The section's place in your report:
# section: 10
# first_page: 115
# total_pages: 121
${hasLab ? '' : LETTERHEAD}`;

/** Writes a new descriptor, and beside it the schema that editors complete from. */
export function writeScaffold(file: string, text: string): void {
  const files = new Map([[basename(file), Buffer.from(text)]]);
  if (!existsSync(join(dirname(file), SCHEMA_FILE))) files.set(SCHEMA_FILE, Buffer.from(`${schemaText()}\n`));
  addFiles(dirname(file), files);
}
