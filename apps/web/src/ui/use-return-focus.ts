import { useEffect, useState } from 'react';

/** For a dialog that exists only while it is open: gives the focus back to whatever opened it. */
export function useReturnFocus(): void {
  const [opener] = useState(() => document.activeElement);
  useEffect(
    () => () => {
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    },
    [opener],
  );
}
