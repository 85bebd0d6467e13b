import { type Lease, type Reservation, reservationKey, reservationMacs, type Subnet } from '@leasehold/contract';
import { firstLabel, toHostLabel } from '@leasehold/net';
import { Alert, Button } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { path, send } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { completeName, renaming } from '../conflicts/consequences.ts';
import { DnsChanges } from '../conflicts/dns-changes.tsx';
import { NewNameInput } from '../conflicts/new-name-input.tsx';
import { filtersForLease } from '../explain/device-filters.ts';
import type { Target } from '../forms/entry-drawer.tsx';
import { ReservationEditor } from '../subnets/reservation-editor.tsx';
import { ActionDialog } from '../ui/action-dialog.tsx';
import { announce } from '../ui/announce.tsx';
import { RelativeTime } from '../ui/time.tsx';

interface DialogProps {
  readonly lease: Lease;
  readonly onClose: () => void;
}

function ownName({ fqdn, dnsStatus }: Lease): string | null {
  return dnsStatus === 'conflict' ? null : fqdn;
}

function RenameDialog({ lease, onClose }: DialogProps): ReactNode {
  const [name, setName] = useState('');
  async function rename(): Promise<void> {
    const renamed = await send<Lease>('POST', path`/leases/${lease.address}/rename`, { body: { name } });
    announce(`Renamed to ${renamed.fqdn ?? name}`);
  }
  return (
    <ActionDialog
      title={`Rename the device at ${lease.address}`}
      confirm="Rename"
      disabled={name.trim() === ''}
      run={rename}
      onClose={onClose}
      input={(error) => <NewNameInput value={name} error={error} onChange={setName} />}
    >
      <DnsChanges changes={renaming(lease.address, ownName(lease), completeName(name, lease.fqdn))} />
    </ActionDialog>
  );
}

function EndDialog({ lease, onClose }: DialogProps): ReactNode {
  const { address, state, reserved, expiresAt } = lease;
  const name = ownName(lease);
  const changes = [
    reserved ? `${address} stays reserved for this device.` : `${address} can be given to another device at once.`,
    ...(name === null ? [] : [`The records that this lease made for ${name} will be removed.`]),
  ];
  async function end(): Promise<void> {
    await send('DELETE', path`/leases/${address}`);
    announce('Lease ended');
  }
  return (
    <ActionDialog title={`End the lease of ${address}`} confirm="End lease" danger run={end} onClose={onClose}>
      <DnsChanges changes={changes} />
      <Alert color="yellow" p="sm">
        {state === 'declined' ? (
          'Something was found using this address. If it still does, the next device to get it will clash with it.'
        ) : (
          <>
            The device is not told. It may still use the address until its lease would have ended (
            <RelativeTime at={expiresAt} />
            ), and clash with whoever gets it next.
          </>
        )}
      </Alert>
    </ActionDialog>
  );
}

/** The device's reservation if it has one, and otherwise one that keeps what it has now. */
function reservationFor(lease: Lease, { reservations = [] }: Subnet): Target<Reservation> {
  const { address, mac, clientId, duid, prefixLength } = lease;
  const existing = reservations.find(
    (entry) =>
      entry.address === address ||
      entry.clientId === clientId ||
      entry.duid === duid ||
      reservationMacs(entry).includes(mac ?? ''),
  );
  if (existing) return { id: reservationKey(existing) };
  const byHardware = mac === null ? { clientId: clientId ?? undefined } : { mac };
  const identity = address.includes(':') ? { duid: duid ?? undefined } : byHardware;
  if (prefixLength !== null) return { blank: { ...identity, prefix: `${address}/${prefixLength}` } };
  return { blank: { ...identity, address, hostname: toHostLabel(firstLabel(ownName(lease) ?? '')) } };
}

export function LeaseActions({ lease }: { lease: Lease }): ReactNode {
  const subnet = useConfig().subnets.find(({ name }) => name === lease.subnet);
  const mayChange = useHasRole('operator');
  const [dialog, setDialog] = useState<'rename' | 'end'>();
  const [target, setTarget] = useState<Target<Reservation>>();
  const reservation = subnet && lease.state !== 'declined' ? reservationFor(lease, subnet) : undefined;
  const close = (): void => setDialog(undefined);

  return (
    <>
      <Button
        variant="default"
        renderRoot={(props) => <Link {...props} to="/explain" search={filtersForLease(lease)} />}
      >
        Explain
      </Button>
      {mayChange && reservation && (
        <Button variant="default" onClick={() => setTarget(reservation)}>
          {'id' in reservation ? 'Edit reservation' : 'Reserve'}
        </Button>
      )}
      {mayChange && lease.state === 'active' && lease.prefixLength === null && (
        <Button variant="default" onClick={() => setDialog('rename')}>
          Rename
        </Button>
      )}
      {mayChange && (lease.state === 'active' || lease.state === 'declined') && (
        <Button variant="default" c="var(--mantine-color-error)" onClick={() => setDialog('end')}>
          End lease
        </Button>
      )}
      {dialog === 'rename' && <RenameDialog lease={lease} onClose={close} />}
      {dialog === 'end' && <EndDialog lease={lease} onClose={close} />}
      {subnet && target && <ReservationEditor subnet={subnet} target={target} onClose={() => setTarget(undefined)} />}
    </>
  );
}
