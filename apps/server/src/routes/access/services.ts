import type { Credentials } from '../../access/credentials.ts';
import type { SingleSignOn } from '../../access/oidc.ts';
import type { SignInThrottle } from '../../access/throttle.ts';
import type { Audit } from '../../http/audit.ts';
import type { Services } from '../../services.ts';

export const tags = ['Access'];

export interface AccessServices extends Pick<Services, 'store' | 'log'> {
  readonly credentials: Credentials;
  readonly audit: Audit;
  readonly throttle: SignInThrottle;
  readonly singleSignOn: SingleSignOn | undefined;
  readonly setupToken: string;
  /** Ends whatever a credential that is gone still has open. */
  readonly onRevoked: () => Promise<void>;
}
