// Serves the application to a browser on this machine, and to nobody else: not to another user, nor to a web page.
import { getRequestListener } from '@hono/node-server';
import { parse, serialize } from 'hono/utils/cookie';
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Application } from '../api/app.ts';

export interface Loopback {
  /** Holds the token: whoever has it can act as the user. */
  readonly url: string;
  readonly close: () => void;
}

const forbidden = (cause: string): Response =>
  new Response(`${cause} Open the address that Porewave printed when it started.\n`, { status: 403 });

function guard(application: Application, port: number, token: string): Application {
  const host = `127.0.0.1:${port}`;
  // A browser shares cookies between ports, so each launch has its own name.
  const cookieName = `porewave-${port}`;
  const isToken = (given?: string | null): boolean =>
    Buffer.byteLength(given ?? '') === token.length && timingSafeEqual(Buffer.from(given ?? ''), Buffer.from(token));

  return (request) => {
    const { headers } = request;
    if (headers.get('Host') !== host) return forbidden('This is not the right host name.');
    const isOwnOrigin = (headers.get('Origin') ?? `http://${host}`) === `http://${host}`;
    if (!isOwnOrigin) return forbidden('The request comes from another site.');
    const { pathname, searchParams } = new URL(request.url);
    if (request.method === 'GET' && pathname === '/' && isToken(searchParams.get('token'))) {
      const cookie = serialize(cookieName, token, { httpOnly: true, sameSite: 'Strict', path: '/' });
      // The redirect takes the token out of the address bar.
      return new Response(null, { status: 303, headers: { Location: '/', 'Set-Cookie': cookie } });
    }
    if (!isToken(parse(headers.get('Cookie') ?? '', cookieName)[cookieName])) return forbidden('The token is missing.');
    // A page on another port counts as the same site: it gets the cookie, and a plain GET from it names no origin.
    if (headers.get('Sec-Fetch-Site') === 'same-site') return forbidden('The request comes from another site.');
    return application(request);
  };
}

export async function serveOnLoopback(application: Application): Promise<Loopback> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const token = randomBytes(32).toString('base64url');
  server.on('request', getRequestListener(guard(application, port, token), { overrideGlobalObjects: false }));
  return {
    url: `http://127.0.0.1:${port}/?token=${token}`,
    close: () => server.close().closeAllConnections(),
  };
}
