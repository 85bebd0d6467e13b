import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { messageOf, StartupError } from '../startup-error.ts';

export interface TlsFiles {
  readonly cert: string;
  readonly key: string;
}

export interface Certificate {
  readonly cert: Buffer;
  readonly key: Buffer;
}

/** Throws unless the two make a usable pair. */
export function readCertificate(files: TlsFiles): Certificate {
  try {
    const pair = { cert: readFileSync(files.cert), key: readFileSync(files.key) };
    createSecureContext(pair);
    return pair;
  } catch (error) {
    const wanted = 'a PEM certificate chain and its unencrypted key';
    throw new StartupError(`--tls-cert and --tls-key must name ${wanted} (${messageOf(error)}).`);
  }
}

/** The certificates in the file of `--ca-file`. Node would pass over a damaged one in silence, so each is parsed here. */
export function readAuthorities(file: string): string[] {
  try {
    const blocks = readFileSync(file, 'utf8').split(/(?=-----BEGIN )/);
    const found = blocks.filter((block) => /^-----BEGIN (?:TRUSTED )?CERTIFICATE-----/.test(block));
    if (found.length === 0) throw new Error('it holds none');
    return found.map(parseAuthority);
  } catch (error) {
    throw new StartupError(
      `--ca-file must name a file of PEM certificates, and ${file} is not one (${messageOf(error)}).`,
    );
  }
}

function parseAuthority(pem: string, index: number): string {
  try {
    return new X509Certificate(pem).toString();
  } catch {
    throw new Error(`certificate ${index + 1} is damaged`);
  }
}
