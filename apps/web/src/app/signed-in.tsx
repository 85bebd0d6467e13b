import { lazy, type ReactNode, Suspense } from 'react';
import { useSession } from '../access/session.ts';
import { Loaded } from '../ui/loaded.tsx';
import { Shell } from './shell.tsx';

const SignInPage = lazy(() => import('../access/sign-in-page.tsx'));

/** Sign-in takes the place of the page, so a deep link still leads where it should afterwards. */
export function SignedIn(): ReactNode {
  const session = useSession();
  if (session.isPending) return null;
  return (
    <Suspense>
      <Loaded query={session}>{(caller) => (caller ? <Shell caller={caller} /> : <SignInPage />)}</Loaded>
    </Suspense>
  );
}
