import { once } from 'node:events';
import { createServer as createHttpServer, request } from 'node:http';
import { connect, createServer } from 'node:net';

const LOOPBACK = '127.0.0.1';

/** Stands before a server, and can go silent without closing anything, as a firewall does that forgets its connections. */
export async function tcpProxy(port) {
  const links = new Set();
  let isSilent = false;
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => {
    const link = { near, far: connect({ port, host: LOOPBACK, noDelay: true }), isSilent };
    links.add(link);
    for (const [from, to] of [
      [near, link.far],
      [link.far, near],
    ])
      from
        .on('data', (chunk) => link.isSilent || to.write(chunk))
        .on('error', () => link.isSilent || to.destroy())
        .on('end', () => link.isSilent || to.end());
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  return {
    port: server.address().port,
    silence({ newOnesToo = false } = {}) {
      isSilent = newOnesToo;
      for (const link of links) link.isSilent = true;
    },
    stop() {
      server.close();
      for (const { near, far } of links) for (const socket of [near, far]) socket.destroy();
    },
  };
}

export async function databaseProxy(databaseUrl) {
  const proxy = await tcpProxy(Number(new URL(databaseUrl).port));
  return { ...proxy, url: Object.assign(new URL(databaseUrl), { port: proxy.port }).href };
}

/** Takes connections, and never says anything. */
export async function muteServer() {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket.on('error', () => undefined).resume()));
  await once(server.listen(0, LOOPBACK), 'listening');
  return {
    host: `${LOOPBACK}:${server.address().port}`,
    sockets,
    stop() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

/** A balancer's door for the clients at one address. It adds that to X-Forwarded-For, and says that it has ended TLS. */
export async function httpProxy(url, clientAddress) {
  const server = createHttpServer((incoming, outgoing) => {
    const headers = {
      ...incoming.headers,
      'x-forwarded-for': [incoming.headers['x-forwarded-for'], clientAddress].filter(Boolean).join(', '),
      'x-forwarded-proto': 'https',
    };
    const passed = request(url + incoming.url, { method: incoming.method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(passed);
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  return {
    url: `http://${LOOPBACK}:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  };
}
