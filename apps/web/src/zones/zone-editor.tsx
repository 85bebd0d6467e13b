import { DEFAULT_ZONE_TTL_SECONDS, type UpdateGrant, type Zone } from '@leasehold/contract';
import { Radio, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useConfig } from '../api/queries.ts';
import { EntryDrawer, type EntryEditorProps } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import { ChoiceField, type Choices, CommentField, namesAsChoices, TextField } from '../forms/inputs.tsx';
import { Columns, FieldGroup, Rows } from '../forms/layout.tsx';
import { DurationField, ListField } from '../forms/parsed-inputs.tsx';
import { formatDuration } from '../ui/duration.ts';

interface ZoneFieldsProps {
  readonly zone: Field<Zone>;
  readonly keys: Choices<string>;
}

const WHERE_KEYS_ARE = 'Keys are made under DNS server.';

function ExternalFields({ zone, keys }: ZoneFieldsProps): ReactNode {
  // An emptied list stays a list, or the zone would turn into a built-in one under the admin's hands.
  const servers = zone.at('servers').convert<string[]>(
    (list) => (list?.length ? list : undefined),
    (list) => list ?? [],
  );
  return (
    <Columns>
      <ListField
        field={servers}
        label="Servers"
        description="Addresses, tried in order. Add a port if it is not 53."
        needed
      />
      <ChoiceField
        field={zone.at('key')}
        label="Key that signs updates"
        description={WHERE_KEYS_ARE}
        unset="None"
        choices={keys}
      />
    </Columns>
  );
}

function BuiltInFields({ zone, keys }: ZoneFieldsProps): ReactNode {
  const blankGrant: UpdateGrant = { key: keys[0]?.[0] ?? '' };
  return (
    <>
      <Columns>
        <DurationField
          field={zone.at('ttlSeconds')}
          label="TTL of hand-made records"
          placeholder={`${formatDuration(DEFAULT_ZONE_TTL_SECONDS)} (default)`}
        />
        <ChoiceField
          field={zone.at('unknownNames')}
          label="Names that it does not have"
          unset="Do not exist (default)"
          choices={[
            ['deny', 'Do not exist'],
            ['forward', 'Are asked of the forwarders'],
          ]}
        />
      </Columns>
      <FieldGroup
        title="Updates from others"
        description="Signed RFC 2136 updates, from nsupdate or another DHCP server. A grant may be limited to one full name, or to all under one (*.apps.office.example), and to some types."
      >
        {keys.length === 0 ? (
          <Text size="sm" c="dimmed">
            Each needs a key, and there is none yet. {WHERE_KEYS_ARE}
          </Text>
        ) : (
          <Rows field={zone.at('allowUpdate')} noun="grant" blank={blankGrant}>
            {(grant) => (
              <>
                <ChoiceField field={grant.at('key')} aria-label="Granted key" choices={keys} flex="1 1 8rem" />
                <TextField
                  field={grant.at('name')}
                  aria-label="Granted name"
                  placeholder="The whole zone"
                  flex="2 1 12rem"
                />
                <ListField
                  field={grant.at('types')}
                  aria-label="Granted types"
                  placeholder="All types"
                  flex="1 1 6rem"
                />
              </>
            )}
          </Rows>
        )}
      </FieldGroup>
      <FieldGroup title="Secondaries">
        <ListField
          field={zone.at('allowTransfer')}
          label="Who may transfer the zone"
          description="Addresses, networks or key names."
          placeholder="Nobody"
        />
        <Columns>
          <ListField field={zone.at('notify')} label="Notify of each change" placeholder="Nobody" />
          {zone.value?.servers === undefined && (
            <ChoiceField field={zone.at('key')} label="Key that signs the notices" unset="None" choices={keys} />
          )}
        </Columns>
      </FieldGroup>
    </>
  );
}

function ZoneFields({ zone, keys }: ZoneFieldsProps): ReactNode {
  const { servers, ttlSeconds, allowUpdate, allowTransfer, notify, unknownNames } = zone.value ?? {};
  const isExternal = servers !== undefined;
  // An external zone cannot have these, so they stay in sight until the admin has cleared them.
  const hasBuiltInSettings = [ttlSeconds, allowUpdate, allowTransfer, notify, unknownNames]
    .flat()
    .some((value) => value !== undefined);
  return (
    <>
      <Columns>
        <TextField
          field={zone.at('name')}
          label="Name"
          description="Such as office.example, or 2.0.192.in-addr.arpa."
          data-autofocus
        />
        <CommentField field={zone.at('comment')} />
      </Columns>
      <Radio.Group
        label="Who serves it"
        value={isExternal ? 'external' : 'built-in'}
        onChange={(kind) => zone.at('servers').set(kind === 'external' ? [] : undefined)}
      >
        <Stack gap="xs" mt={6}>
          <Radio value="built-in" label="Leasehold" description="Built in: there is nothing else to run." />
          <Radio value="external" label="Another DNS server" description="Leasehold sends it updates (RFC 2136)." />
        </Stack>
      </Radio.Group>
      {isExternal && <ExternalFields zone={zone} keys={keys} />}
      {(!isExternal || hasBuiltInSettings) && <BuiltInFields zone={zone} keys={keys} />}
    </>
  );
}

export function ZoneEditor(props: EntryEditorProps<Zone>): ReactNode {
  const keys = namesAsChoices(useConfig().keys.map(({ name }) => name));
  return (
    <EntryDrawer
      {...props}
      list="/zones"
      noun="Zone"
      deleting="Its hand-made records go with it, and devices' names in it are no longer published."
      tabs={(zone) => [{ label: 'Zone', content: <ZoneFields zone={zone} keys={keys} /> }]}
    />
  );
}
