import { splitList } from '@leasehold/contract';
import { nameProblem, normaliseName } from '@leasehold/net';
import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { moved } from '../forms/draft.ts';
import type { Field } from '../forms/field.ts';
import { bound, verbatim } from '../forms/inputs.tsx';
import { useUnreadable } from '../forms/parsed-inputs.tsx';
import { MoveButtons, RemoveButton } from '../ui/buttons.tsx';
import { Mono } from '../ui/values.tsx';
import { SearchListSize } from './search-list-size.tsx';

/** A line from resolv.conf or dhcpd.conf can be pasted as it is. */
function namesIn(text: string): string[] {
  const list = text.replace(/^\s*(?:search|option\s+domain-search)\s+/i, '').replaceAll('"', '');
  return splitList(list).map(normaliseName);
}

export function SearchList({ field }: { field: Field<string[]> }): ReactNode {
  const names = field.value ?? [];
  const [typed, setTyped] = useState('');
  const [problem, setProblem] = useState<string>();
  useUnreadable(field, problem);

  function setNames(list: string[]): void {
    field.set(list.length > 0 ? list : undefined);
  }

  /** Good names join the list. The others stay in the input, to be mended. */
  function add(): void {
    const given = namesIn(typed);
    const bad = given.filter((name) => nameProblem(name) !== undefined);
    if (given.length > bad.length) setNames([...new Set([...names, ...given.filter((name) => !bad.includes(name))])]);
    setTyped(bad.join(', '));
    setProblem(bad[0] === undefined ? undefined : `"${bad[0]}" ${nameProblem(bad[0])}`);
  }

  const { error, ...marker } = bound(field);
  return (
    <Stack gap="xs">
      {names.length > 0 && (
        <Stack component="ol" aria-label="Domains, in order" className="well divided" gap={0} p={0} m={0}>
          {names.map((name, index) => (
            <Group component="li" key={name} gap="sm" pl="sm" pr={4} py={2} wrap="nowrap">
              <Text size="xs" c="dimmed" aria-hidden>
                {index + 1}
              </Text>
              <Text size="sm" flex={1}>
                <Mono>{name}</Mono>
              </Text>
              <MoveButtons
                what={name}
                index={index}
                count={names.length}
                onMove={(to) => setNames(moved(names, index, to))}
              />
              <RemoveButton what={name} onClick={() => setNames(names.toSpliced(index, 1))} />
            </Group>
          ))}
        </Stack>
      )}
      {names.length > 0 && <SearchListSize names={names} />}
      <Group gap="xs" align="flex-start" wrap="nowrap">
        <TextInput
          {...verbatim}
          {...marker}
          flex={1}
          aria-label="Domains to add"
          placeholder="Type a domain, or paste several"
          error={problem ?? error}
          value={typed}
          onChange={(event) => {
            setTyped(event.currentTarget.value);
            setProblem(undefined);
            field.form.onEdit(field.name);
          }}
          onBlur={add}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            add();
          }}
        />
        <Button variant="default" onClick={add}>
          Add
        </Button>
      </Group>
    </Stack>
  );
}
