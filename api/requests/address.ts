import { isIP } from 'node:net';
import type { Request } from 'express';

/**
 * Where a request comes from: its peer, or whom a trusted proxy names. Some proxies add the port, which would make each
 * connection a new sender.
 */
export function addressOf({ ip = '', socket }: Request): string {
  const named = /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/.exec(ip);
  const address = named?.[1] ?? named?.[2] ?? ip;
  return (isIP(address) ? address : (socket.remoteAddress ?? '')).replace(/^::ffff:(?=[\d.]+$)/i, '');
}
