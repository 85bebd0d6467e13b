import { Combobox, Loader, Modal, ScrollArea, TextInput, useCombobox } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useConfig } from '../api/queries.ts';
import { Failure } from '../ui/loaded.tsx';
import { useReturnFocus } from '../ui/use-return-focus.ts';
import { Dim, Plain } from '../ui/values.tsx';
import { localResults } from './results.ts';
import { serverResults } from './server-results.ts';

export default function SearchDialog({ onClose }: { onClose: () => void }): ReactNode {
  const config = useConfig();
  const navigate = useNavigate();
  const store = useCombobox({ opened: true });
  const [typed, setTyped] = useState('');
  const [q] = useDebouncedValue(typed.trim(), 120);
  const found = useQuery({
    queryKey: ['on-request', 'search', q],
    queryFn: ({ signal }) => serverResults(q, signal),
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
            placeholder="A name, an address, a MAC, a comment or a tag"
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
