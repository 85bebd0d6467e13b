import type { ClientClass, SeenUserClass } from '@leasehold/contract';
import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { usePaged } from '../api/use-paged.ts';
import { Empty } from '../ui/empty.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Mono, Plain, Tags } from '../ui/values.tsx';

const MAX_NAME_LENGTH = 100;

function classFor(value: string): ClientClass {
  const pattern = value.startsWith('0x') ? { exact: value.slice(2), hex: true } : value;
  return { name: value.trim().slice(0, MAX_NAME_LENGTH), match: { userClass: [pattern] } };
}

export function SeenClasses({ onDefine }: { onDefine: (blank: ClientClass) => void }): ReactNode {
  const paged = usePaged<SeenUserClass>('leases', '/user-classes', {}, { limit: 20 });

  function definition({ value, classes }: SeenUserClass): ReactNode {
    if (classes.length > 0) return <Tags values={classes} />;
    return (
      <Button variant="light" size="compact-xs" onClick={() => onDefine(classFor(value))}>
        Make it a class
      </Button>
    );
  }

  return (
    <Panel title="User classes that devices have sent" description="One that no class matches has no effect.">
      <PagedTable
        label="User classes seen"
        paged={paged}
        rowKey={({ value }) => value}
        empty={<Empty title="None yet">When a device sends a user class (option 77), it appears here.</Empty>}
        columns={[
          { header: 'User class', cell: ({ value }) => <Plain>{value}</Plain> },
          { header: 'Class', cell: definition },
          { header: 'Last from', tight: true, cell: ({ lastMac }) => <Mono>{lastMac}</Mono> },
          { header: 'Last seen', cell: ({ lastSeen }) => <RelativeTime at={lastSeen} /> },
        ]}
      />
    </Panel>
  );
}
