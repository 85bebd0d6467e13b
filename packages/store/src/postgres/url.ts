/** Without the password, for messages. */
export function describeUrl(url: string): string {
  const parsed = URL.parse(url);
  return parsed === null ? 'at --database-url' : parsed.host + parsed.pathname;
}

/**
 * The driver verifies the certificate in full under these three modes, but warns that a later version will not. Naming
 * the mode that is meant keeps the verification, and ends the warning. `uselibpqcompat` asks for psql's meanings.
 */
export function withVerification(url: string): string {
  if (/[?&]uselibpqcompat=true(&|$)/.test(url)) return url;
  return url.replaceAll(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/g, 'verify-full');
}
