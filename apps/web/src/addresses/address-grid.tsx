import { Text } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { type CSSProperties, type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { Mono, Plain } from '../ui/values.tsx';
import { AddressMark } from './address-mark.tsx';
import { AddressMenu } from './address-menu.tsx';
import { describeUses, kindOf, type Place } from './address-words.ts';
import { cellAfterKey } from './blocks.ts';
import type { AddressActions } from './use-address-actions.tsx';

interface AddressGridProps {
  readonly places: readonly Place[];
  /** The ranges of the subnet's pools, each of which has a colour. */
  readonly pools: readonly string[];
  /** The address that is marked at first. */
  readonly wanted: string;
  readonly actions: AddressActions;
}

function lastByte(address: string): string {
  return address.slice(address.lastIndexOf('.') + 1);
}

function Readout({ place }: { place: Place | undefined }): ReactNode {
  return (
    <Text size="sm" className="address-readout" c={place ? undefined : 'dimmed'}>
      {place ? (
        <>
          <Mono>{place.address}</Mono> <Plain>{describeUses(place)}</Plain>
        </>
      ) : (
        'Choose an address to see what uses it.'
      )}
    </Text>
  );
}

/** One cell for each address. It is one tab stop, inside which the arrow keys move. */
export function AddressGrid({ places, pools, wanted, actions }: AddressGridProps): ReactNode {
  const columns = useMediaQuery('(min-width: 75em)', true, { getInitialValueInEffect: false }) ? 32 : 16;
  const grid = useRef<HTMLDivElement>(null);
  const [current, setCurrent] = useState(() => places.findIndex(({ address }) => address === wanted));
  const [pointed, setPointed] = useState<number>();
  const [menu, setMenu] = useState<{ index: number; opener: HTMLElement }>();

  function onKeyDown(event: KeyboardEvent, index: number): void {
    const target = event.altKey || event.metaKey ? undefined : cellAfterKey(event, index, columns, places.length);
    if (target === undefined) return;
    event.preventDefault();
    setPointed(undefined);
    grid.current?.querySelectorAll('button')[target]?.focus();
  }

  function cell(place: Place, index: number): ReactNode {
    const kind = kindOf(place);
    return (
      <div key={place.address} role="gridcell" className="address-opener" aria-selected={index === current}>
        <button
          type="button"
          aria-label={`${place.address}: ${describeUses(place)}`}
          aria-haspopup="menu"
          tabIndex={index === Math.max(current, 0) ? 0 : -1}
          onFocus={() => setCurrent(index)}
          onPointerEnter={() => setPointed(index)}
          onPointerLeave={() => setPointed(undefined)}
          onKeyDown={(event) => onKeyDown(event, index)}
          onClick={({ currentTarget }) => setMenu({ index, opener: currentTarget })}
        >
          <AddressMark kind={kind} pool={pools.indexOf(place.pool ?? '')}>
            {kind === 'free' && <small>{lastByte(place.address)}</small>}
          </AddressMark>
        </button>
        {menu?.index === index && (
          <AddressMenu
            place={place}
            actions={actions.at(place)}
            opener={menu.opener}
            onClose={() => setMenu(undefined)}
          />
        )}
      </div>
    );
  }

  const rowStarts = [...places.keys()].filter((index) => index % columns === 0);
  return (
    <>
      <div
        ref={grid}
        role="grid"
        aria-label="Address map"
        className="address-map"
        style={{ '--columns': columns } as CSSProperties}
      >
        {rowStarts.map((start) => (
          <div key={start} role="row">
            <div role="rowheader" className="mono">
              .{lastByte(places[start]?.address ?? '')}
            </div>
            {places.slice(start, start + columns).map((place, offset) => cell(place, start + offset))}
          </div>
        ))}
      </div>
      <Readout place={places[pointed ?? current]} />
    </>
  );
}
