/** Certificates for 127.0.0.1, from an authority that OpenSSL runs for the test. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Lab } from './lab.ts';
import { run } from './program.ts';

export interface CertificateFiles {
  readonly cert: string;
  readonly key: string;
}

export interface Authority {
  /** Its own certificate. */
  readonly file: string;
  /** One that ends in so many days, or that ended so many days ago if the number is negative. */
  issue(days?: number): Promise<CertificateFiles>;
}

const newKey = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes'];

export async function makeAuthority(lab: Lab): Promise<Authority> {
  const folder = lab.directory('authority');
  const [file, ownKey, extensions] = [join(folder, 'cert'), join(folder, 'key'), join(folder, 'extensions')];
  await run([
    'openssl',
    'req',
    '-x509',
    ...newKey,
    '-subj',
    `/CN=${folder.slice(-6)}`,
    '-out',
    file,
    '-keyout',
    ownKey,
  ]);
  writeFileSync(extensions, 'subjectAltName=IP:127.0.0.1,DNS:localhost');
  return {
    file,
    async issue(days = 90) {
      const place = lab.directory('certificate');
      const [cert, key, request] = [join(place, 'cert'), join(place, 'key'), join(place, 'request')];
      await run(['openssl', 'req', ...newKey, '-subj', '/CN=test', '-out', request, '-keyout', key]);
      const signer = ['-CA', file, '-CAkey', ownKey, '-extfile', extensions];
      await run(['openssl', 'x509', '-req', '-in', request, ...signer, '-days', String(days), '-out', cert]);
      return { cert, key };
    },
  };
}
