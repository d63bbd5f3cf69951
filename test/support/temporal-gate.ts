import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createSecureServer } from 'node:http2';

const UNAUTHENTICATED = 16;

/** Stands before the real Temporal as a hosted one's front does: it wants TLS, a client certificate and an API key. */
export async function guardTemporal(address, { server, authority, apiKey }) {
  const files = {
    cert: readFileSync(server.cert),
    key: readFileSync(server.key),
    ca: readFileSync(authority.cert),
  };
  const ignore = () => undefined;
  const temporal = connect(`http://${address}`).on('error', ignore);
  const gate = createSecureServer({ ...files, requestCert: true }).on('stream', (call, headers) => {
    call.on('error', ignore);
    if (headers.authorization !== `Bearer ${apiKey}`)
      return call.respond(
        { 'content-type': 'application/grpc', 'grpc-status': UNAUTHENTICATED },
        { endStream: true },
      );
    const passed = temporal.request({ ...headers, ':scheme': 'http' }).on('error', () => call.close());
    let trailers = {};
    passed.on('trailers', (given) => (trailers = given));
    passed.on('response', (answer) => {
      if (call.destroyed) return;
      if ('grpc-status' in answer) return call.respond(answer, { endStream: true });
      call.respond(answer, { waitForTrailers: true });
      call.on('wantTrailers', () => call.sendTrailers(trailers));
      passed.pipe(call);
    });
    call.on('close', () => passed.close(8)).pipe(passed);
  });
  await once(gate.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `127.0.0.1:${gate.address().port}`,
    stop() {
      gate.close();
      temporal.destroy();
    },
  };
}
