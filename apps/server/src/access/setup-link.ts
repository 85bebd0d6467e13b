import type { Store } from '@leasehold/store';
import { isSameSecret, newSecret } from './secrets.ts';

/** The link that creates the first admin. Its secret lasts until the server stops. */
export interface SetupLink {
  isOpen(): Promise<boolean>;
  hasToken(given: string): boolean;
  under(consoleUrl: URL | string): string;
}

/**
 * The link makes an admin of whoever reads the log, so it works only while there is no user and no token. A site that
 * is run with LEASEHOLD_ADMIN_TOKEN alone may never have either, so it gets the link at its first start only.
 */
export async function openSetupLink(
  { users, config }: Pick<Store, 'users' | 'config'>,
  hasAdminToken: boolean,
  startedAt: number,
): Promise<SetupLink> {
  const token = newSecret();
  const installedAt = (await config.revision(0))?.at ?? 0;
  let isOpen = !hasAdminToken || installedAt >= startedAt;
  return {
    async isOpen() {
      isOpen &&= await users.isNobodyKnown();
      return isOpen;
    },
    hasToken: (given) => isSameSecret(given, token),
    under: (consoleUrl) => new URL(`setup#token=${token}`, consoleUrl).href,
  };
}
