import type { Conflict, Lease, Page } from '@leasehold/contract';
import { Combobox, Loader, Modal, ScrollArea, TextInput, useCombobox } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { get, queryString } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { LIVE_STATUSES } from '../conflicts/conflict-words.ts';
import { Failure } from '../ui/loaded.tsx';
import { useReturnFocus } from '../ui/use-return-focus.ts';
import { Dim, Plain } from '../ui/values.tsx';
import { conflictResult, leaseResult, localResults, MOST_OF_A_KIND, type Result } from './results.ts';

async function askServer(q: string, signal: AbortSignal): Promise<Result[]> {
  const [leases, conflicts] = await Promise.all([
    get<Page<Lease>>(`/leases${queryString({ q, limit: MOST_OF_A_KIND })}`, signal),
    get<Page<Conflict>>(`/conflicts${queryString({ q, limit: 3, status: LIVE_STATUSES })}`, signal),
  ]);
  const all = {
    kind: 'Leases',
    title: `All ${leases.total}`,
    detail: '',
    href: `/leases${queryString({ q, state: 'all' })}`,
  };
  return [
    ...leases.items.map(leaseResult),
    ...(leases.nextCursor ? [all] : []),
    ...conflicts.items.map(conflictResult),
  ];
}

export default function SearchDialog({ onClose }: { onClose: () => void }): ReactNode {
  const config = useConfig();
  const navigate = useNavigate();
  const store = useCombobox({ opened: true });
  const [typed, setTyped] = useState('');
  const [q] = useDebouncedValue(typed.trim(), 120);
  const found = useQuery({
    queryKey: ['on-request', 'search', q],
    queryFn: ({ signal }) => askServer(q, signal),
    enabled: q !== '',
    gcTime: 0,
  });
  const results = useMemo(() => [...(found.data ?? []), ...localResults(config, q)], [found.data, config, q]);
  const { selectFirstOption } = store;
  useEffect(() => {
    if (results.length > 0) selectFirstOption();
  }, [results, selectFirstOption]);
  useReturnFocus();

  function open(index: string): void {
    onClose();
    void navigate({ href: results[Number(index)]?.href });
  }

  return (
    <Modal opened onClose={onClose} size="lg" title="Search" closeButtonProps={{ 'aria-label': 'Close' }}>
      <Combobox store={store} onOptionSubmit={open}>
        <Combobox.EventsTarget withExpandedAttribute>
          <TextInput
            data-autofocus
            aria-label="Search for"
            placeholder="Any part of a name, an address or a MAC"
            maxLength={255}
            leftSection={found.isLoading ? <Loader size={14} /> : <IconSearch size={15} />}
            value={typed}
            onChange={(event) => setTyped(event.currentTarget.value)}
            onKeyDown={({ key }) => key === 'Escape' && onClose()}
          />
        </Combobox.EventsTarget>
        {found.error && <Failure error={found.error} />}
        <ScrollArea.Autosize mah="60dvh" mt="xs">
          <Combobox.Options aria-label="Results">
            {Array.from(
              Map.groupBy(results, ({ kind }) => kind),
              ([kind, group]) => (
                <Combobox.Group key={kind} label={kind}>
                  {group.map((result) => (
                    <Combobox.Option
                      key={result.href + result.title + result.detail}
                      value={String(results.indexOf(result))}
                      className="search-result"
                    >
                      <Plain>{result.title}</Plain>
                      <small>
                        <Plain>{result.detail}</Plain>
                      </small>
                    </Combobox.Option>
                  ))}
                </Combobox.Group>
              ),
            )}
          </Combobox.Options>
        </ScrollArea.Autosize>
        {results.length === 0 && !found.isLoading && <Dim>Nothing matches.</Dim>}
      </Combobox>
    </Modal>
  );
}
