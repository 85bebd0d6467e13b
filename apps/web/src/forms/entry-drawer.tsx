import type { Role } from '@leasehold/contract';
import { Box, Button, Drawer, Group, Stack, Text } from '@mantine/core';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { Loaded } from '../ui/loaded.tsx';
import { useReturnFocus } from '../ui/use-return-focus.ts';
import { EditorNotices } from './editor-notices.tsx';
import type { Field } from './field.ts';
import { FormErrors, FormFrame } from './form-frame.tsx';
import { type FormTab, FormTabs } from './form-tabs.tsx';
import { type Editor, type Original, type SaveOptions, useEditor, useOriginal } from './use-editor.ts';

/** An entry to change, by its id, or the starting values of a new one. */
export type Target<Value> = { readonly id: string; readonly tab?: string } | { readonly blank: Partial<Value> };

export interface EntryEditorProps<Value> {
  readonly target: Target<Value>;
  readonly onClose: () => void;
  readonly onDone?: (saved: Value | undefined) => void;
}

export function targetId<Value>(target: Target<Value>): string | undefined {
  return 'id' in target ? target.id : undefined;
}

export function entryRoute<Value>(list: string, target: Target<Value>): string {
  return 'id' in target ? `${list}/${encodeURIComponent(target.id)}` : list;
}

interface EntryDrawerProps<Value> extends EntryEditorProps<Value>, SaveOptions<Value> {
  /** The route of the list. */
  readonly list: string;
  readonly noun: string;
  /** Default: the noun and the id. */
  readonly title?: string;
  /** What deleting it does. */
  readonly deleting: string;
  /** The least role that may save. Anybody else can only look. */
  readonly needs?: Role;
  /** Shown above the tabs. */
  readonly header?: ReactNode;
  readonly tabs: (entry: Field<Value>) => readonly FormTab[];
}

function Actions<Value>(props: {
  editor: Editor<Value>;
  deleting: string | undefined;
  onCancel: () => void;
}): ReactNode {
  const { editor, deleting, onCancel } = props;
  const [asking, setAsking] = useState(false);
  if (asking) {
    return (
      <Group gap="xs" justify="flex-end">
        <Text size="sm" flex="1 1 16rem" role="alert">
          {deleting}
        </Text>
        <Button key="keep" variant="default" ref={(button) => button?.focus()} onClick={() => setAsking(false)}>
          Keep it
        </Button>
        <Button key="delete" color="red" loading={editor.busy} onClick={editor.remove}>
          Delete for good
        </Button>
      </Group>
    );
  }
  return (
    <Group gap="xs" justify="flex-end">
      {deleting && (
        <Button variant="subtle" color="red" mr="auto" onClick={() => setAsking(true)}>
          Delete
        </Button>
      )}
      <Button variant="default" onClick={onCancel}>
        Cancel
      </Button>
      <Button type="submit" loading={editor.busy} disabled={editor.clash !== undefined}>
        Save
      </Button>
    </Group>
  );
}

function OnlyLooking({ needs, onClose }: { needs: Role; onClose: () => void }): ReactNode {
  return (
    <Group gap="xs" justify="space-between">
      <Text size="sm" c="dimmed">
        Changing this needs the {needs} role.
      </Text>
      <Button variant="default" onClick={onClose}>
        Close
      </Button>
    </Group>
  );
}

interface EntryFormProps<Value> extends EntryDrawerProps<Value> {
  readonly route: string;
  readonly original: Original<Value>;
  readonly onDirty: (dirty: boolean) => void;
}

function EntryForm<Value>(props: EntryFormProps<Value>): ReactNode {
  const {
    target,
    route,
    original,
    noun,
    deleting,
    needs = 'viewer',
    header,
    toBody,
    outcome,
    onClose,
    onDone,
    onDirty,
  } = props;
  const maySave = useHasRole(needs);
  const editor = useEditor({
    route,
    original,
    noun,
    toBody,
    outcome,
    onDone: (saved) => {
      onClose();
      onDone?.(saved);
    },
  });
  useEffect(() => onDirty(editor.dirty), [editor.dirty, onDirty]);

  const tabs = props.tabs(editor.root);
  return (
    <FormFrame form={editor} style={{ display: 'flex', flexDirection: 'column', flex: 1 }}>
      <Box flex={1}>
        {header}
        {tabs.length > 1 ? (
          <FormTabs form={editor} tabs={tabs} first={'id' in target ? target.tab : undefined} />
        ) : (
          <Stack p="md">{tabs[0]?.content}</Stack>
        )}
      </Box>
      <div className="form-actions">
        <EditorNotices editor={editor} />
        <FormErrors form={editor} />
        {maySave ? (
          <Actions editor={editor} deleting={'id' in target ? deleting : undefined} onCancel={onClose} />
        ) : (
          <OnlyLooking needs={needs} onClose={onClose} />
        )}
      </div>
    </FormFrame>
  );
}

const column = { display: 'flex', flexDirection: 'column' } as const;

/** Makes, changes or deletes one entry of a list in the configuration. */
export function EntryDrawer<Value>(props: EntryDrawerProps<Value>): ReactNode {
  const { target, list, noun, title, onClose } = props;
  const id = targetId(target);
  const route = entryRoute(list, target);
  const stored = useOriginal<Value>(route, id !== undefined);
  const dirty = useRef(false);
  useReturnFocus();

  function onDirty(isDirty: boolean): void {
    dirty.current = isDirty;
  }

  function form(original: Original<Value>): ReactNode {
    return <EntryForm {...props} route={route} original={original} onDirty={onDirty} />;
  }

  return (
    <Drawer
      opened
      position="right"
      size={720}
      title={id === undefined ? `New ${noun.toLowerCase()}` : (title ?? `${noun} ${id}`)}
      closeButtonProps={{ 'aria-label': 'Close' }}
      overlayProps={{ backgroundOpacity: 0.35 }}
      styles={{ content: column, body: { ...column, flex: 1, padding: 0 } }}
      onClose={() => {
        if (!dirty.current || window.confirm('Discard your changes?')) onClose();
      }}
    >
      {'blank' in target ? form({ value: target.blank as Value }) : <Loaded query={stored}>{form}</Loaded>}
    </Drawer>
  );
}
