import type { Log } from '@leasehold/engine';
import type { Store } from '@leasehold/store';
import type { ConfigService } from '../../config/service.ts';
import type { Audit } from '../../http/audit.ts';
import type { Credentials } from '../credentials.ts';
import type { SingleSignOn } from '../oidc.ts';
import type { SetupLink } from '../setup-link.ts';
import type { SignIns } from '../sign-ins.ts';
import type { SignInThrottle } from '../throttle.ts';

export const tags = ['Access'];

export interface AccessDependencies {
  readonly store: Store;
  readonly log: Log;
  readonly config: Pick<ConfigService, 'grant' | 'reachOf' | 'lostOf'>;
  readonly credentials: Credentials;
  readonly signIns: SignIns;
  readonly audit: Audit;
  readonly throttle: SignInThrottle;
  readonly singleSignOn: SingleSignOn | undefined;
  readonly publicUrl: URL | undefined;
  readonly setup: SetupLink;
  /** Closes the event streams of sessions and tokens that have been revoked. */
  readonly onRevoked: () => Promise<void>;
}
