import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { HttpBindings } from '@hono/node-server';
import { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import type { DiagnosticCode } from '../diagnostics/diagnostic.js';
import { asMpeError } from '../diagnostics/mpe-error.js';
import { packagePath } from '../product.js';
import type { Context } from './actions/action.js';
import { ACTIONS } from './actions/index.js';
import { withNames } from './folder.js';
import { headers, ownOrigin, withinLimit, withToken } from './guards.js';

const STATUS: Partial<Record<DiagnosticCode, 403 | 404 | 409 | 413>> = {
  'outside-folder': 403,
  'not-found': 404,
  conflict: 409,
  limit: 413,
};

export function createApp(served: Omit<Context, 'signal'>, token: string): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>();
  app.use(headers, ownOrigin);

  // The page's own files hold no data, and no other file is served by its path.
  const page = packagePath('dist/page');
  for (const name of readdirSync(page)) {
    const [bytes, type = ''] = [readFileSync(join(page, name)), getMimeType(name)];
    app.get(name === 'index.html' ? '/' : `/${name}`, (context) =>
      context.body(bytes, 200, { 'Content-Type': type, 'Cache-Control': 'no-cache' }),
    );
  }

  app.use('/api/*', withToken(token), withinLimit);
  for (const [name, action] of Object.entries(ACTIONS)) {
    app.post(`/api/${name}`, async (context) => {
      const input = await context.req.json().catch(() => null);
      const output: unknown = await action(input, { ...served, signal: context.req.raw.signal });
      return context.json(output ?? null);
    });
  }

  app.onError((thrown, context) => {
    const { diagnostics, exitCode } = asMpeError(thrown);
    const status = exitCode === 3 ? 500 : (STATUS[diagnostics[0]?.code ?? 'usage'] ?? 400);
    return context.json({ diagnostics: withNames(served.root, diagnostics) }, status);
  });
  return app;
}
