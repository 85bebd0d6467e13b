import {
  type AddressDetails,
  type AddressUse,
  addressOfRecord,
  familyOfRecord,
  recordKey,
  type ZoneRecord,
} from '@leasehold/contract';
import { Checkbox } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { get, path } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { EntryDrawer, type EntryEditorProps, targetId } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import { bound, CommentField, TextField } from '../forms/inputs.tsx';
import { Columns } from '../forms/layout.tsx';
import { DurationField } from '../forms/parsed-inputs.tsx';
import { advisePtr, asTyped } from './suggest-ptr.ts';

const dataHints = new Map([
  ['A', 'An IPv4 address: 192.0.2.80'],
  ['AAAA', 'An IPv6 address: 2001:db8::80'],
  ['CNAME', 'The name that this one stands for: www.office.example.'],
  ['MX', 'Preference and mail server: 10 mail.office.example.'],
  ['TXT', 'Text in quotes: "v=spf1 -all"'],
  ['SRV', 'Priority, weight, port and host: 0 5 5060 sip.office.example.'],
  ['PTR', 'The name of the address: printer.office.example.'],
  ['NS', 'A name server: ns1.office.example.'],
  ['HTTPS', 'Priority, target and parameters: 1 . alpn=h2,h3'],
  ['SVCB', 'Priority, target and parameters: 1 dns.office.example. alpn=dot port=853'],
  ['CAA', 'Flags, tag and value: 0 issue "ca.example"'],
]);

interface RecordFieldsProps {
  readonly draft: Field<ZoneRecord>;
  readonly zone: string;
  /** Undefined for a new record. */
  readonly id: string | undefined;
}

function useUsesAt(address: string | undefined): AddressUse[] | undefined {
  const route = path`/addresses/${address ?? ''}`;
  return useQuery({
    queryKey: ['leases', route],
    queryFn: ({ signal }) => get<AddressDetails>(route, signal),
    enabled: address !== undefined,
  }).data?.uses;
}

function RecordFields({ draft: record, zone, id }: RecordFieldsProps): ReactNode {
  const { zones } = useConfig();
  const typed = asTyped(record.value);
  const uses = useUsesAt(addressOfRecord(typed));
  const advice = advisePtr(typed, uses, zones, (stored) => recordKey(stored) !== id);

  // In a new record the box follows what is typed, until the admin has ticked or cleared it.
  const [isPtrChosen, setPtrChosen] = useState(id !== undefined);
  const ptr = record.at('ptr');
  useEffect(() => {
    if (!isPtrChosen && advice.isSuggested !== (ptr.value ?? false)) ptr.set(advice.isSuggested || undefined);
  });
  const { type } = typed;
  const hint = dataHints.get(type);
  return (
    <>
      <Columns>
        <TextField
          field={record.at('name')}
          label="Name"
          description={`What comes before ${zone}, or @ for the zone itself.`}
          data-autofocus
        />
        <TextField
          field={record.at('type')}
          label="Type"
          placeholder="Such as A or CNAME"
          suggestions={[...dataHints.keys()]}
        />
      </Columns>
      <TextField field={record.at('data')} label="Data" description={hint ?? 'As in a zone file.'} />
      {(familyOfRecord({ type }) !== undefined || ptr.value) && (
        <Checkbox
          {...bound(ptr)}
          label="Serve its PTR too"
          description={advice.hint}
          checked={ptr.value ?? false}
          onChange={(event) => {
            setPtrChosen(true);
            ptr.set(event.currentTarget.checked || undefined);
          }}
        />
      )}
      <Columns>
        <DurationField field={record.at('ttlSeconds')} label="TTL" placeholder="As the zone has it" />
        <CommentField field={record.at('comment')} />
      </Columns>
    </>
  );
}

export function RecordEditor({ zone, ...props }: EntryEditorProps<ZoneRecord> & { zone: string }): ReactNode {
  return (
    <EntryDrawer
      {...props}
      list={path`/zones/${zone}/records`}
      noun="Record"
      title={`Record in ${zone}`}
      deleting="It is no longer served, and a device may then take its name."
      tabs={(record) => [
        { label: 'Record', content: <RecordFields draft={record} zone={zone} id={targetId(props.target)} /> },
      ]}
    />
  );
}
