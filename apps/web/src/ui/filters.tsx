import { NativeSelect, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { useNavigate, useSearch } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';

export type Filters = Readonly<Record<string, string | undefined>>;

/** The page's query string, so that a view can be linked to and survives a reload. */
export function useFilters(): [Filters, (changes: Filters) => void] {
  const filters = useSearch({ strict: false });
  const navigate = useNavigate();
  function change(changes: Filters): void {
    void navigate({ to: '.', search: (old) => ({ ...old, ...changes }), replace: true, resetScroll: false });
  }
  return [filters, change];
}

interface SearchBoxProps {
  readonly label: string;
  readonly placeholder: string;
  readonly parameter?: string;
  readonly size?: 'xs' | 'sm';
}

export function SearchBox({ label, placeholder, parameter = 'q', size = 'sm' }: SearchBoxProps): ReactNode {
  const [filters, change] = useFilters();
  const [typed, setTyped] = useState<string>();
  const search = useDebouncedCallback((text: string) => change({ [parameter]: text.trim() }), 200);
  return (
    <TextInput
      type="search"
      size={size}
      aria-label={label}
      placeholder={placeholder}
      leftSection={<IconSearch size={15} />}
      flex="1 1 15rem"
      maw={{ sm: 360 }}
      maxLength={255}
      value={typed ?? filters[parameter] ?? ''}
      onChange={({ currentTarget: { value } }) => {
        setTyped(value);
        search(value);
      }}
      onBlur={() => {
        search.flush();
        setTyped(undefined);
      }}
    />
  );
}

interface FilterSelectProps {
  readonly label: string;
  readonly parameter: string;
  /** What the list shows when the parameter is absent. */
  readonly unset: string;
  readonly choices: readonly (string | { value: string; label: string })[];
}

export function FilterSelect({ label, parameter, unset, choices }: FilterSelectProps): ReactNode {
  const [filters, change] = useFilters();
  const value = filters[parameter] ?? '';
  const data = [{ value: '', label: unset }, ...choices];
  // A link may name a subnet that is gone, or several states at once.
  const isListed = data.some((choice) => (typeof choice === 'string' ? choice : choice.value) === value);
  return (
    <NativeSelect
      aria-label={label}
      flex={{ base: '1 1 9rem', sm: 'none' }}
      data={isListed ? data : [...data, value]}
      value={value}
      onChange={(event) => change({ [parameter]: event.currentTarget.value })}
    />
  );
}
