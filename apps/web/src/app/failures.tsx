import { Button } from '@mantine/core';
import { IconAlertTriangle, IconMapOff } from '@tabler/icons-react';
import { type ErrorComponentProps, Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { Empty } from '../ui/empty.tsx';

export function NotFound(): ReactNode {
  return (
    <Empty
      icon={IconMapOff}
      title="There is no such page"
      action={
        <Button component={Link} to="/" variant="default">
          Go to the overview
        </Button>
      }
    />
  );
}

/** Reloading also mends a page whose script went away in an upgrade. */
export function PageFailure({ error }: ErrorComponentProps): ReactNode {
  return (
    <Empty
      icon={IconAlertTriangle}
      title="This page could not be shown"
      action={
        <Button variant="default" onClick={() => window.location.reload()}>
          Reload
        </Button>
      }
    >
      {error instanceof Error ? error.message : 'Something unexpected happened.'}
    </Empty>
  );
}
