import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Self-signed, unless it is signed by the certificate `by`. */
export function certify(folder, name, subject, by) {
  const [cert, key] = [join(folder, `${name}.pem`), join(folder, `${name}.key`)];
  const options =
    '-x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -addext subjectAltName=IP:127.0.0.1,DNS:localhost';
  const signer = by ? ['-CA', by.cert, '-CAkey', by.key, '-addext', 'basicConstraints=CA:FALSE'] : [];
  execFileSync(
    'openssl',
    ['req', ...options.split(' '), '-subj', subject, '-out', cert, '-keyout', key, ...signer],
    { stdio: 'pipe' },
  );
  return { cert, key };
}
