import { Alert, Button, Group, List, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ImpactNotice } from '../changes/impact.tsx';
import { Mono } from '../ui/values.tsx';
import { isRecord } from './draft.ts';
import type { Editor } from './use-editor.ts';

function describe(now: unknown): string {
  if (now === undefined) return 'was removed';
  const parts = [now].flat();
  return parts.some(isRecord) ? 'was changed' : `is now ${parts.map(String).join(', ')}`;
}

function ClashNotice<Value>({ editor: { clash, discard } }: { editor: Editor<Value> }): ReactNode {
  if (clash === undefined) return null;
  return (
    <Alert color="yellow" mb="sm" title="Somebody else changed this while you were editing">
      <List size="sm" mah={120} style={{ overflowY: 'auto' }}>
        {clash.theirs.map(({ field, now }) => (
          <List.Item key={field}>
            <Mono>{field}</Mono> {describe(now)}
          </List.Item>
        ))}
      </List>
      <Text size="sm" my="xs">
        Nothing of yours is saved yet. You can combine both and then save; where you changed the same setting, your
        value stands.
      </Text>
      <Group gap="xs">
        <Button size="xs" onClick={clash.keepBoth}>
          Combine both
        </Button>
        <Button size="xs" variant="default" onClick={discard}>
          Discard mine
        </Button>
      </Group>
    </Alert>
  );
}

/** Why a change has not been saved, and the ways on. */
export function EditorNotices<Value>({ editor }: { editor: Editor<Value> }): ReactNode {
  const { warning, busy } = editor;
  return (
    <>
      <ClashNotice editor={editor} />
      {warning && (
        <ImpactNotice impact={warning.impact}>
          <Button size="xs" mt="xs" loading={busy} onClick={warning.proceed}>
            Go ahead
          </Button>
        </ImpactNotice>
      )}
    </>
  );
}
