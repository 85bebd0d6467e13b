import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { messageOf, StartupError } from '../startup-error.ts';

export interface TlsFiles {
  readonly cert: string;
  readonly key: string;
}

/** Throws unless the two make a usable pair. */
export function readCertificate(files: TlsFiles): { cert: Buffer; key: Buffer } {
  try {
    const pair = { cert: readFileSync(files.cert), key: readFileSync(files.key) };
    createSecureContext(pair);
    return pair;
  } catch (error) {
    const wanted = 'a PEM certificate chain and its unencrypted key';
    throw new StartupError(`--tls-cert and --tls-key must name ${wanted} (${messageOf(error)}).`);
  }
}
