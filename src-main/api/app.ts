// The whole main process as one function from Request to Response: the calls of the contract, and the window's files.
import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { getMimeType } from 'hono/utils/mime';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MOST_MESH_BYTES } from '../../core/formats/limits.ts';
import { refuse } from '../../core/model/errors.ts';
import { parseWith } from '../../core/model/fields.ts';
import { Refusal, toFailure } from '../system/failures.ts';
import { WINDOW_FOLDER } from '../system/installation.ts';
import { receiveFile } from './files-handlers.ts';
import type { Handlers } from './handler-types.ts';
import { BINARY_HANDLERS, JSON_HANDLERS } from './handlers.ts';
import type { AllCalls } from './calls.ts';
import { INPUTS } from './inputs.ts';
import type { Workspace } from './workspace.ts';

export type Application = (request: Request) => Response | Promise<Response>;

const MOST_REQUEST_BYTES = 64e6;
const STATUSES = { 'bad-input': 400, 'not-found': 404, exists: 409, internal: 500 } as const;
/** No part of it starts with a dot, so it stays inside the window's folder. */
const WINDOW_FILE = /^(\/[\w-][\w.-]*)+$/;

const HEADERS = {
  // The component library writes its styles into the page.
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; " +
    "font-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

function encodeArrays(arrays: readonly (Float32Array | Uint32Array)[]): Response {
  const parts = [Uint32Array.of(arrays.length, ...arrays.map((array) => array.length)), ...arrays];
  const body = Buffer.concat(parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength)));
  return new Response(body, { headers: { 'Content-Type': 'application/octet-stream' } });
}

function streamEvents(workspace: Workspace): Response {
  let unsubscribe: () => void;
  const encoder = new TextEncoder();
  const stream = new ReadableStream<Uint8Array>({
    start: (controller) => {
      unsubscribe = workspace.subscribe((event) => {
        // Progress is stale by the time a slow reader gets to it.
        if (event.type === 'progress' && (controller.desiredSize ?? 0) < -100) return;
        controller.enqueue(encoder.encode(`${JSON.stringify(event)}\n`));
      });
    },
    cancel: () => unsubscribe(),
  });
  return new Response(stream, { headers: { 'Content-Type': 'application/x-ndjson' } });
}

async function serveWindowFile(context: Context): Promise<Response> {
  const path = context.req.path === '/' ? '/index.html' : context.req.path;
  const content = WINDOW_FILE.test(path) && (await readFile(join(WINDOW_FOLDER, path)).catch(() => undefined));
  if (content) return context.body(content, 200, { 'Content-Type': getMimeType(path) ?? 'application/octet-stream' });
  return path === '/favicon.ico' ? context.body(null, 204) : context.notFound();
}

export function createApplication(workspace: Workspace): Application {
  const app = new Hono();
  const route = <Name extends keyof AllCalls>(
    handlers: Handlers<Name>,
    respond: (output: AllCalls[Name]['out']) => Response,
  ): void => {
    for (const name of Object.keys(handlers) as Name[]) {
      app.post(`/api/${name as string}`, async ({ req }) => {
        const body: unknown = await req.json().catch(() => refuse('', 'The request is not JSON.'));
        return respond(await handlers[name](parseWith(INPUTS[name], body) as AllCalls[Name]['in'], workspace));
      });
    }
  };

  app.use(async (context, next) => {
    await next();
    for (const [name, value] of Object.entries(HEADERS)) context.res.headers.set(name, value);
  });
  const tooLarge = (): never => refuse('', `A file may take ${MOST_MESH_BYTES / 1e6} MB.`);
  app.post('/api/file/upload', bodyLimit({ maxSize: MOST_MESH_BYTES, onError: tooLarge }), async ({ req }) =>
    Response.json(receiveFile(req.query('name') || 'file', new Uint8Array(await req.arrayBuffer()))),
  );
  app.use(bodyLimit({ maxSize: MOST_REQUEST_BYTES, onError: () => refuse('', 'The request is too large.') }));
  route(JSON_HANDLERS, (output) => Response.json(output));
  route(BINARY_HANDLERS, encodeArrays);
  app.get('/api/events', () => streamEvents(workspace));
  app.get('*', serveWindowFile);
  app.notFound((context) =>
    context.json(toFailure(new Refusal('not-found', 'There is nothing at this address.')), 404),
  );
  app.onError((error, context) => {
    const failure = toFailure(error);
    if (failure.code === 'internal') console.error(error);
    return context.json(failure, STATUSES[failure.code]);
  });
  return app.fetch;
}
