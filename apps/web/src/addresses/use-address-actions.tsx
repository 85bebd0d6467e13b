import { type AddressUse, reservationKey, type Subnet } from '@leasehold/contract';
import { addressValue, spanHolds, spanOf } from '@leasehold/net';
import { useNavigate } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { path, queryString } from '../api/client.ts';
import type { Target } from '../forms/entry-drawer.tsx';
import { NEXT_FREE, type ReservationDraft } from '../subnets/reservation-draft.ts';
import { ReservationEditor } from '../subnets/reservation-editor.tsx';
import { SubnetEditor } from '../subnets/subnet-editor.tsx';
import type { Place } from './address-words.ts';

export interface AddressAction {
  readonly label: string;
  readonly run: () => void;
  /** The page that it leads to, if it opens no editor. */
  readonly href?: string;
}

export interface AddressActions {
  /** What the caller can do at an address, with the likeliest first. */
  readonly at: (place: Place) => AddressAction[];
  /** Undefined for a caller who may not. */
  readonly takeNextFree: (() => void) | undefined;
  /** The editor that an action has opened. */
  readonly editor: ReactNode;
}

/** An address with one of these uses cannot be recorded again, or should not be from here. */
const ACCOUNTED_FOR = new Set(['static-host', 'reservation', 'lease', 'unusable']);

/** A delegated prefix is listed at its first address, which is not its reservation's id. */
function reservationIdAt({ reservations = [] }: Subnet, address: string): string {
  const holder = reservations.find(({ prefix }) => prefix && spanHolds(spanOf(prefix), addressValue(address)));
  return holder ? reservationKey(holder) : address;
}

export function useAddressActions(subnet: Subnet): AddressActions {
  const navigate = useNavigate();
  const mayRecord = useHasRole('operator');
  const [entry, setEntry] = useState<{ target: Target<ReservationDraft>; isStatic?: boolean }>();
  const [subnetTab, setSubnetTab] = useState<string>();
  const link = (label: string, href: string): AddressAction => ({ label, href, run: () => void navigate({ href }) });

  function waysTo({ kind, name, zone }: AddressUse, address: string): AddressAction[] {
    const openEntry = (): void => setEntry({ target: { id: reservationIdAt(subnet, address) } });
    switch (kind) {
      case 'static-host':
        return [{ label: 'Open the static host', run: openEntry }];
      case 'reservation':
        return [{ label: 'Open the reservation', run: openEntry }];
      case 'lease':
      case 'declined':
        return [link('Open the lease', path`/leases/${address}`)];
      case 'record':
        return zone ? [link(`Open the record ${name ?? ''}`, path`/zones/${zone}` + queryString({ q: address }))] : [];
      case 'router':
        return [{ label: "Open the subnet's options", run: () => setSubnetTab('Options') }];
      case 'exclusion':
        return [{ label: "Open the subnet's exclusions", run: () => setSubnetTab('General') }];
      case 'server':
        return [link('Open the nodes', '/nodes')];
      case 'found':
      case 'unusable':
        return [];
    }
  }

  function waysToRecord({ address, uses }: Place): AddressAction[] {
    if (!mayRecord || uses.some(({ kind }) => ACCOUNTED_FOR.has(kind))) return [];
    const mac = uses.find(({ kind }) => kind === 'found')?.mac ?? undefined;
    const target = { blank: { address, mac } };
    const record = { label: 'Record a static host', run: () => setEntry({ target, isStatic: true }) };
    const reserve = { label: 'Reserve', run: () => setEntry({ target }) };
    return uses.some(({ kind }) => kind === 'router' || kind === 'server') ? [record] : [record, reserve];
  }

  function at(place: Place): AddressAction[] {
    const actions = [...place.uses.flatMap((use) => waysTo(use, place.address)), ...waysToRecord(place)];
    return [...new Map(actions.map((action) => [action.label, action])).values()];
  }

  return {
    at,
    takeNextFree: mayRecord ? () => setEntry({ target: { blank: { address: NEXT_FREE } }, isStatic: true }) : undefined,
    editor: (
      <>
        {entry && <ReservationEditor subnet={subnet} {...entry} onClose={() => setEntry(undefined)} />}
        {subnetTab && (
          <SubnetEditor target={{ id: subnet.name, tab: subnetTab }} onClose={() => setSubnetTab(undefined)} />
        )}
      </>
    ),
  };
}
