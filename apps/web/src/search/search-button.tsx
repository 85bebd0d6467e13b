import { ActionIcon, Button, Kbd } from '@mantine/core';
import { useDisclosure, useHotkeys } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { lazy, type ReactNode, Suspense } from 'react';

const SearchDialog = lazy(() => import('./search-dialog.tsx'));

export function SearchButton(): ReactNode {
  const [isOpen, { open, close }] = useDisclosure();
  useHotkeys([['mod+K', open]], []);
  return (
    <>
      <Button
        variant="default"
        size="xs"
        visibleFrom="sm"
        fw={400}
        w={260}
        justify="flex-start"
        styles={{ label: { flex: 1 } }}
        leftSection={<IconSearch size={15} />}
        rightSection={<Kbd size="xs">Ctrl K</Kbd>}
        onClick={open}
      >
        Search
      </Button>
      <ActionIcon size="lg" hiddenFrom="sm" aria-label="Search" onClick={open}>
        <IconSearch size={19} />
      </ActionIcon>
      <Suspense>{isOpen && <SearchDialog onClose={close} />}</Suspense>
    </>
  );
}
