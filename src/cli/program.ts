import { Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_DIR } from '../archive/places.js';
import { LAYOUTS } from '../device/device.js';
import { MARKETS } from '../markets/index.js';
import { packagePath, VERSION } from '../product.js';
import { FORMATS } from '../report/file-name.js';

const EPILOGUE = `
Exit codes:
  0  done, and everything complies
  1  done, and something exceeds a limit or needs further evaluation
  2  bad input or usage; nothing is written for that descriptor
  3  a file could not be read or written, or the archive is damaged

To start:
  mpe-report init && mpe-report generate device.yaml

The manual is in ${packagePath('docs')}`;

function wholeNumber(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 up.');
}

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError('Give a port from 0 to 65535.');
}

const encoding = (): Option =>
  new Option('--encoding <name>', 'read text that is not Unicode, such as shift_jis or gbk');
const strict = (): Option => new Option('--strict', 'treat each warning as an error');
const market = (): Option => new Option('--market <id>', 'only this market').choices(MARKETS.map(({ id }) => id));
const dir = (): Option => new Option('--dir <folder>', "the archive's folder").default(DEFAULT_DIR);

function withSectionOptions(command: Command): Command {
  return command
    .addOption(new Option('--layout <layout>', "in place of the descriptor's layout").choices(LAYOUTS))
    .option('--template <folder>', 'your own templates, each in place of the built-in one of its name')
    .addOption(strict())
    .addOption(encoding());
}

/** The command line. Each command is loaded only when it runs, and gives its exit code to `done`. */
export function program(done: (exitCode: number) => void): Command {
  const root = new Command('mpe-report')
    .description("Evaluates a radio's RF exposure (MPE) for its markets, and writes the section of the test report.")
    .version(VERSION)
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  const many = ['<descriptors...>', 'YAML files, patterns such as *.yaml, or folders to search'] as const;

  withSectionOptions(root.command('generate'))
    .description('write the section as PDF or Word')
    .argument(...many)
    .option('-o, --output <path>', 'a .pdf or .docx file, or a folder (default: <FCC ID>_<report number>.pdf)')
    .addOption(new Option('--format <format>', 'the kind of file (default: from -o, else pdf)').choices(FORMATS))
    .option('--into <report>', 'put the section where this Word file says {{mpe_report}}, in a copy of it')
    .addOption(market())
    .option('--watch', 'write it again whenever one of its inputs changes')
    .option('--jobs <count>', 'the most worker threads to use (default: as many as a large batch repays)', wholeNumber)
    .action(async (paths, flags) => done(await (await import('./commands/generate.js')).generate(paths, flags)));

  root
    .command('check')
    .description('validate and calculate, and write nothing')
    .argument(...many)
    .option('--json', 'print one line of JSON for each descriptor')
    .addOption(market())
    .addOption(strict())
    .addOption(encoding())
    .action(async (paths, flags) => done(await (await import('./commands/check.js')).check(paths, flags)));

  root
    .command('confirm')
    .description("show how a descriptor's spreadsheet is read, ask what is unsure, and save that reading")
    .argument('<descriptor>')
    .option('--yes', 'take the cautious answer to each question')
    .option('-o, --output <file>', "where the reading goes (default: the descriptor's own, or beside it)")
    .addOption(encoding())
    .action(async (path, flags) => done(await (await import('./commands/confirm.js')).confirm(path, flags)));

  root
    .command('diff')
    .description('show what a retest changed')
    .argument('<old>', "a descriptor, a revision's folder, or ID@N, ID/REPORT@N or ID@latest in the archive")
    .argument('<new>', 'likewise')
    .option('--json', 'print JSON')
    .addOption(dir())
    .addOption(encoding())
    .action(async (before, after, flags) =>
      done(await (await import('./commands/diff.js')).diff(before, after, flags)),
    );

  root
    .command('status')
    .description('say which reports stand as issued, which have changed and why, and which were never issued')
    .argument('[descriptors...]', `${many[1]} (default: this folder)`)
    .option('--json', 'print one line of JSON for each descriptor')
    .addOption(dir())
    .addOption(encoding())
    .action(async (paths, flags) => done(await (await import('./commands/status.js')).status(paths, flags)));

  addArchiveCommands(
    root.command('archive').description('keep every issued PDF, by FCC ID (to compare revisions, use diff)'),
    many,
    done,
  );

  root
    .command('serve')
    .description('do all of this in a browser, for the descriptors in a folder')
    .argument('[folder]', 'the only folder that it reads and writes', '.')
    .option('--port <number>', 'the port on this computer; 0 picks a free one', portNumber)
    .option('--no-open', 'print the address, and start no browser')
    .action(async (folder, flags) => done(await (await import('./commands/serve.js')).serve(folder, flags)));

  root
    .command('init')
    .description('write a descriptor to start from')
    .argument('[file]', 'its name', 'device.yaml')
    .option('--from <sheet>', 'a spreadsheet of bands, whose columns it spells out')
    .addOption(encoding())
    .action(async (file, flags) => done(await (await import('./commands/init.js')).init(file, flags)));
  root
    .command('schema')
    .description("print the descriptor's JSON Schema")
    .action(async () => done((await import('./commands/schema.js')).schema()));
  root
    .command('rules')
    .description('list the editions of the rules, or show one')
    .argument('[edition]', 'such as fcc-2021')
    .option('--csv', 'print its table to fill in from your own copy, for lab.tables')
    .action(async (edition, flags) => done((await import('./commands/rules.js')).rules(edition, flags)));
  root
    .command('templates')
    .description("change the section's wording")
    .command('export')
    .description('copy the built-in templates into a folder')
    .argument('<folder>')
    .action(async (folder) => done((await import('./commands/templates.js')).exportTemplates(folder)));
  return root;
}

function addArchiveCommands(archive: Command, many: readonly [string, string], done: (exitCode: number) => void): void {
  const id = 'the FCC ID or the IC ID or, for a device that has neither, its model';
  withSectionOptions(archive.command('add'))
    .description("generate the section and store it as its report's next revision")
    .argument(...many)
    .option('--reason <text>', 'why the report changed; needed after the first issue')
    .option('--by <name>', 'who issues it (default: your login name)')
    .addOption(new Option('--format <format>', 'docx keeps the Word file beside the PDF').choices(FORMATS))
    .addOption(dir())
    .action(async (paths, flags) => done(await (await import('./commands/archive-add.js')).archiveAdd(paths, flags)));
  archive
    .command('list')
    .description("list the devices, or one device's revisions")
    .argument('[id]', id)
    .option('--json', 'print JSON')
    .addOption(dir())
    .action(async (device, flags) => done((await import('./commands/archive.js')).archiveList(device, flags)));
  archive
    .command('get')
    .description('copy a revision out, with a descriptor that generates on its own')
    .argument('<id>', id)
    .option('--report <number>', 'the report number, where the device has several')
    .option('--revision <number>', 'the revision (default: the newest)', wholeNumber)
    .requiredOption('-o, --output <folder>', 'where to put it')
    .addOption(dir())
    .action(async (device, flags) => done((await import('./commands/archive.js')).archiveGet(device, flags)));
  archive
    .command('verify')
    .description('find changed, missing and reordered records')
    .argument('[id]', `${id} (default: all)`)
    .option('--restore-line-ends', 'first undo a conversion of line ends, such as by Git')
    .addOption(dir())
    .action(async (device, flags) => done((await import('./commands/archive.js')).archiveVerify(device, flags)));
}
