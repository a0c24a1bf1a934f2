import * as z from 'zod/mini';
import { MpeError } from '../diagnostics/mpe-error.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { decode } from '../files/decode.js';
import { LIMITS } from '../files/limits.js';
import { readInput } from '../files/read.js';
import { descriptorSchema, identifiers, labSchema } from './schema.js';
import { readYaml } from './yaml.js';

// Quick looks at a file, for planning a batch. What is wrong with it is reported when it is read in earnest.

const { report_number, model } = descriptorSchema.shape;
const identitySchema = z.object({ report_number, model, ...identifiers });

function peek<T>(path: string, encoding: string | undefined, look: (source: SourceText) => T): T | undefined {
  try {
    return look(decode(readInput(path, LIMITS.textBytes), encoding, []));
  } catch (thrown) {
    if (thrown instanceof MpeError) return undefined;
    throw thrown;
  }
}

export function peekIdentity(path: string, encoding: string | undefined): z.output<typeof identitySchema> | undefined {
  return peek(path, encoding, (source) => identitySchema.safeParse(readYaml(source, [])).data);
}

/** A lab file or a spreadsheet's reading. Any other YAML file is taken for a descriptor, so that a broken one is never passed over. */
export function isSupportFile(path: string, encoding: string | undefined): boolean {
  const hasNoReportKeys = (source: SourceText): boolean => {
    if (/^report_number:/m.test(source.text)) return false;
    const keys = Object.keys(readYaml(source, []));
    return (
      keys.some((key) => key in labSchema.shape || key === 'reading_format') &&
      !keys.some((key) => key in descriptorSchema.shape && !(key in labSchema.shape))
    );
  };
  return peek(path, encoding, hasNoReportKeys) ?? false;
}
