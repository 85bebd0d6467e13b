import type { ClientClass, Page } from '@leasehold/contract';
import { parseIpv4 } from '@leasehold/net';
import { Checkbox, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { changeDocument } from '../api/changes.ts';
import { ApiError } from '../api/client.ts';
import { useConfig, useResource } from '../api/queries.ts';
import { verbatim } from '../forms/inputs.tsx';
import { ActionDialog } from '../ui/action-dialog.tsx';
import { announce } from '../ui/announce.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { counted } from '../ui/wording.ts';

/** The templates' order matters, so each goes in before any later one that is already there. */
function inOrder(classes: ClientClass[], added: ClientClass[], templates: ClientClass[]): ClientClass[] {
  const rank = ({ name }: ClientClass): number => templates.findIndex((template) => template.name === name);
  const result = [...classes];
  for (const entry of added) {
    const later = result.findIndex((other) => rank(other) > rank(entry));
    result.splice(later === -1 ? result.length : later, 0, entry);
  }
  return result;
}

export function BootClassesDialog({ onClose }: { onClose: () => void }): ReactNode {
  const defined = new Set(useConfig().classes.map(({ name }) => name));
  const query = useResource<Page<ClientClass>>('on-request', '/class-templates');
  const templates = query.data?.items ?? [];
  const [unwanted, setUnwanted] = useState<readonly string[]>([]);
  const [server, setServer] = useState('');
  const wanted = templates.filter(({ name }) => !defined.has(name) && !unwanted.includes(name));

  async function add(): Promise<void> {
    const nextServer = server.trim() || undefined;
    if (nextServer !== undefined && parseIpv4(nextServer) === undefined) {
      const message = `"${nextServer}" is not an IPv4 address such as 192.0.2.10`;
      throw new ApiError(400, message, [{ field: 'nextServer', message }]);
    }
    const added = wanted.map(({ id, ...entry }: ClientClass & { id?: string }) => ({
      ...entry,
      boot: { ...entry.boot, nextServer },
    }));
    const result = await changeDocument((config) => ({
      ...config,
      classes: inOrder(config.classes, added, templates),
    }));
    announce(`${counted(added.length, 'class', 'classes')} added`, result.warnings);
  }

  function choice({ name, comment, boot }: ClientClass): ReactNode {
    return (
      <Checkbox
        key={name}
        label={`${name}: ${boot?.file}`}
        description={defined.has(name) ? 'Already defined.' : comment}
        disabled={defined.has(name)}
        checked={!unwanted.includes(name)}
        onChange={() =>
          setUnwanted(unwanted.includes(name) ? unwanted.filter((other) => other !== name) : [...unwanted, name])
        }
      />
    );
  }

  return (
    <ActionDialog
      title="Add classes for network boot"
      confirm="Add classes"
      disabled={wanted.length === 0}
      run={add}
      onClose={onClose}
      input={(error) => (
        <TextInput
          {...verbatim}
          data-autofocus
          label="Boot server address"
          description="The TFTP server that holds the files. Leave it empty if the subnet names one."
          error={error}
          value={server}
          onChange={(event) => setServer(event.currentTarget.value)}
        />
      )}
    >
      <Loaded query={query}>{({ items }) => <Stack gap="xs">{items.map(choice)}</Stack>}</Loaded>
      <Text size="sm" c="dimmed">
        They become ordinary classes. Open each afterwards to name your own boot file or URL.
      </Text>
    </ActionDialog>
  );
}
