import type { ZoneStatus } from '@leasehold/contract';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { Plain } from '../ui/values.tsx';

const healths: Record<ZoneStatus['health'], StateLook> = {
  ok: { label: 'Healthy', color: 'green' },
  failing: { label: 'Failing', color: 'red', meaning: 'Updates are failing. They are kept, and tried again.' },
  untried: { label: 'Not tried yet', color: 'gray', meaning: 'No update has been sent since the start.' },
};

export function ZoneHealth({ status }: { status: ZoneStatus | undefined }): ReactNode {
  return status && <StateBadge look={healths[status.health]} />;
}

export function ZoneLink({ name }: { name: string }): ReactNode {
  return (
    <Link to="/zones/$name" params={{ name }} className="link">
      <Plain>{name}</Plain>
    </Link>
  );
}
