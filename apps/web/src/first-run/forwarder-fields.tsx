import { areForwardersPublic, type DnsSettings } from '@leasehold/contract';
import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useConfig } from '../api/queries.ts';
import { ForwardersField, KeepPrivateField } from '../dns-server/listen-fields.tsx';
import type { Field } from '../forms/field.ts';

/** `keepPrivate` follows the forwarders as they are edited, unless the site has settled it before. */
export function ForwarderFields({ dns }: { dns: Field<DnsSettings> }): ReactNode {
  const isSettled = useConfig().dns.keepPrivate !== undefined;
  const arePublic = areForwardersPublic(dns.value?.forwarders);
  const following = dns.convert<DnsSettings>(
    (value) => value,
    (edited) =>
      isSettled || areForwardersPublic(edited?.forwarders) === arePublic
        ? edited
        : { ...edited, keepPrivate: arePublic ? undefined : true },
  );
  return (
    <>
      <ForwardersField dns={following} />
      <KeepPrivateField dns={dns} />
      <Text size="sm" role="status">
        {arePublic && dns.value?.keepPrivate && 'These forwarders are public, so private names are kept from them.'}
      </Text>
    </>
  );
}
