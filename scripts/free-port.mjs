import { once } from 'node:events';
import { createServer } from 'node:net';

/** The preferred loopback port if it is free, or else any that is. */
export async function freePort(preferred = 0) {
  const server = createServer().listen(preferred, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch (error) {
    if (preferred) return freePort();
    throw error;
  }
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
