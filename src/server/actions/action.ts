import * as z from 'zod/mini';
import { fail } from '../../diagnostics/mpe-error.js';
import type { DeviceList } from '../device-list.js';
import type { Lane } from '../lane.js';

export interface Context {
  root: string;
  lane: Lane;
  list: DeviceList;
  /** Fires when the page no longer waits for the answer. */
  signal: AbortSignal;
}

export type Action<Input, Output> = (input: Input, context: Context) => Promise<Output>;

export function action<Shape extends z.core.$ZodShape, Output>(
  shape: Shape,
  run: (input: z.output<z.ZodMiniObject<Shape>>, context: Context) => Output,
): Action<z.output<z.ZodMiniObject<Shape>>, Awaited<Output>> {
  const schema = z.object(shape);
  return async (input, context): Promise<Awaited<Output>> => {
    const { data } = schema.safeParse(input);
    return await run(data ?? fail('usage', 'the request is not understood', 'Reload the page.'), context);
  };
}

export const text = z.string();
export const name = text.check(z.maxLength(1000));
export const stamps = z.record(name, text);
export const keys = z.record(text, z.union([text, z.array(text), z.record(text, text)]));
