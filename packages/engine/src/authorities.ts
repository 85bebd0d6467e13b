/** Node keeps the authorities that TLS clients trust for each thread, so each thread that connects has to be told. */

export interface Authorities {
  /** PEM certificates, to be trusted as well as Node's own. */
  readonly authorities: readonly string[];
}

let builtIn: readonly string[] | undefined;

export function trustOnThisThread({ authorities }: Authorities): void {
  // It is loaded only now, because most sites' engines never speak TLS.
  const tls = process.getBuiltinModule('node:tls');
  builtIn ??= tls.getCACertificates('default');
  tls.setDefaultCACertificates([...builtIn, ...authorities]);
}
