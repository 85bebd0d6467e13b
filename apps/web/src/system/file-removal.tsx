import type { FileRemoval } from '@leasehold/contract';
import { Button, List, ScrollArea, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { send } from '../api/client.ts';
import { RehearsedChange } from '../changes/rehearsed-change.tsx';
import { ActionDialog } from '../ui/action-dialog.tsx';
import { Panel } from '../ui/panel.tsx';
import { ExactTime } from '../ui/time.tsx';
import { Mono } from '../ui/values.tsx';
import { counted, formatNumber, sentence } from '../ui/wording.ts';

/** What the file removed or overwrote in one revision, and the way back. */
export function Removal({ removal, isAdmin }: { removal: FileRemoval; isAdmin: boolean }): ReactNode {
  const { revision, at, backup, count, entries } = removal;
  const [dialog, setDialog] = useState<'put-back' | 'accept'>();
  const route = `/config/file/removals/${revision}`;
  const close = (): void => setDialog(undefined);
  const actions = isAdmin && (
    <>
      <Button variant="default" size="xs" onClick={() => setDialog('accept')}>
        Accept
      </Button>
      <Button size="xs" onClick={() => setDialog('put-back')}>
        Put back
      </Button>
    </>
  );
  return (
    <Panel title={`The file undid ${counted(count, 'change')} made in the console or by the API`} actions={actions}>
      <ScrollArea.Autosize mah="40dvh" px="md" py="sm">
        <List size="sm" className="value">
          {entries.map((entry) => (
            <List.Item key={entry}>{sentence(entry)}</List.Item>
          ))}
          {count > entries.length && <List.Item>And {formatNumber(count - entries.length)} more.</List.Item>}
        </List>
      </ScrollArea.Autosize>
      <Text size="sm" c="dimmed" px="md" pb="sm" className="value">
        This was{' '}
        <Link to="/changes/$revision" params={{ revision: String(revision) }} className="link">
          revision {revision}
        </Link>
        , <ExactTime at={at} />. The backup <Mono>{backup}</Mono> was made just before.
      </Text>
      {dialog === 'put-back' && (
        <RehearsedChange
          route={`${route}/put-back`}
          title="Put back what the file undid"
          intro="The rest of the file's change stays. Add these to the file too, or its next change undoes them again:"
          confirm="Put back"
          done="The entries are back"
          onClose={close}
        />
      )}
      {dialog === 'accept' && (
        <ActionDialog
          title="Accept what the file did"
          confirm="Accept"
          run={() => send('DELETE', route)}
          onClose={close}
        >
          <Text size="sm">The configuration stays as it is, and the alert is cleared. The backup is kept.</Text>
        </ActionDialog>
      )}
    </Panel>
  );
}
