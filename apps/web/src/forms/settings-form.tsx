import type { GlobalSettings } from '@leasehold/contract';
import { Button, Group, Stack, Text } from '@mantine/core';
import { useBlocker } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { Loaded } from '../ui/loaded.tsx';
import { EditorNotices } from './editor-notices.tsx';
import type { Field } from './field.ts';
import { FormErrors, FormFrame } from './form-frame.tsx';
import { type Original, useEditor, useOriginal } from './use-editor.ts';

interface SettingsFormProps {
  readonly children: (settings: Field<GlobalSettings>) => ReactNode;
}

function LoadedForm({ original, children }: SettingsFormProps & { original: Original<GlobalSettings> }): ReactNode {
  const editor = useEditor({ route: '/settings', original, noun: 'Settings' });
  useBlocker({ disabled: !editor.dirty, shouldBlockFn: () => !window.confirm('Leave without saving your changes?') });
  return (
    <FormFrame form={editor}>
      <Stack p="md">{children(editor.root)}</Stack>
      <div className="form-actions">
        <EditorNotices editor={editor} />
        <FormErrors form={editor} />
        <Group gap="xs" justify="flex-end">
          <Text size="sm" c="dimmed" mr="auto">
            {editor.dirty ? 'Not saved yet' : 'Changes need no restart'}
          </Text>
          {editor.dirty && (
            <Button variant="default" onClick={editor.discard}>
              Discard
            </Button>
          )}
          <Button type="submit" loading={editor.busy} disabled={editor.clash !== undefined}>
            Save
          </Button>
        </Group>
      </div>
    </FormFrame>
  );
}

/** A form, in the page, for any of the settings at the top level of the document. */
export function SettingsForm({ children }: SettingsFormProps): ReactNode {
  const stored = useOriginal<GlobalSettings>('/settings');
  return (
    <div className="panel" style={{ maxWidth: 860 }}>
      <Loaded query={stored}>{(original) => <LoadedForm original={original}>{children}</LoadedForm>}</Loaded>
    </div>
  );
}
