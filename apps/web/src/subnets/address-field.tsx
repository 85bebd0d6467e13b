import type { Subnet } from '@leasehold/contract';
import { Checkbox, NativeSelect, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { ApiError } from '../api/client.ts';
import type { Field } from '../forms/field.ts';
import { NeededText, ParsedField } from '../forms/parsed-inputs.tsx';
import { Mono } from '../ui/values.tsx';
import { sentence } from '../ui/wording.ts';
import { NEXT_FREE, type ReservationDraft } from './reservation-draft.ts';
import { useNextFree } from './use-next-free.ts';

const OTHER_RANGE = 'other';

interface NextFreeProps {
  readonly reservation: Field<ReservationDraft>;
  readonly subnet: Subnet;
}

/** The message of a refusal starts with the field's name in the API, which means nothing here. */
function reasonOf(error: Error): string {
  return (error instanceof ApiError ? error.findings[0]?.message : undefined) ?? error.message;
}

function NextFree({ reservation, subnet }: NextFreeProps): ReactNode {
  const within = reservation.at('within');
  const [isTyped, setIsTyped] = useState(false);
  const { data: address, error } = useNextFree(subnet.name, reservation.value);
  const pools = (subnet.pools ?? []).filter(({ delegatedLength }) => delegatedLength === undefined);
  const isOther = isTyped || (within.value !== undefined && !pools.some(({ range }) => range === within.value));

  function choose(choice: string): void {
    setIsTyped(choice === OTHER_RANGE);
    within.set(choice === OTHER_RANGE ? '' : choice || undefined);
  }

  return (
    <>
      <NativeSelect
        label="Take the address from"
        data={[
          { value: '', label: 'Outside the pools' },
          ...pools.map(({ range }) => ({ value: range, label: `Pool ${range}` })),
          { value: OTHER_RANGE, label: 'Another range' },
        ]}
        value={isOther ? OTHER_RANGE : (within.value ?? '')}
        onChange={(event) => choose(event.currentTarget.value)}
      />
      {isOther && (
        <NeededText
          field={within}
          label="Range"
          description="The first and last address with a dash between, or a prefix."
        />
      )}
      <Text component="output" size="sm" className="value" c={error ? 'var(--mantine-color-error)' : undefined}>
        {error && sentence(reasonOf(error))}
        {!error && address && (
          <>
            That is now <Mono>{address}</Mono>. It is taken when you save.
          </>
        )}
      </Text>
    </>
  );
}

interface AddressFieldProps extends NextFreeProps {
  readonly isStatic: boolean;
  readonly offersNext: boolean;
}

/** An address that is typed, or the next free one. */
export function AddressField({ reservation, subnet, isStatic, offersNext }: AddressFieldProps): ReactNode {
  const address = reservation.at('address');
  const isNext = offersNext && address.value === NEXT_FREE;
  const [typedBefore, setTypedBefore] = useState<string>();

  function toggle(): void {
    if (!isNext) setTypedBefore(address.value);
    address.set(isNext ? typedBefore : NEXT_FREE);
    reservation.at('within').set(undefined);
  }

  return (
    <Stack gap="xs">
      {isNext ? (
        <NextFree reservation={reservation} subnet={subnet} />
      ) : (
        <ParsedField
          field={address}
          label="Address"
          description={`In ${subnet.cidr}, inside a pool or not.`}
          placeholder={isStatic ? undefined : 'Any, from a pool'}
          needed={isStatic && 'give the address that is set on the device'}
          read={(text) => ({ ok: true, value: text.trim() || undefined })}
          format={String}
        />
      )}
      {offersNext && <Checkbox label="Next free address" checked={isNext} onChange={toggle} />}
    </Stack>
  );
}
