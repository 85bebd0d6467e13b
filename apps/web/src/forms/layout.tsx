import { Box, Group, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { AddButton, RemoveButton } from '../ui/buttons.tsx';
import type { Field } from './field.ts';

interface FieldGroupProps {
  readonly title: string;
  readonly description?: ReactNode;
  readonly children: ReactNode;
}

export function FieldGroup({ title, description, children }: FieldGroupProps): ReactNode {
  return (
    <Stack component="fieldset" aria-label={title} gap="sm" m={0} p={0} bd={0} miw={0} className="field-group">
      <div>
        <Title order={3}>{title}</Title>
        {description && (
          <Text size="xs" c="dimmed">
            {description}
          </Text>
        )}
      </div>
      {children}
    </Stack>
  );
}

export function Columns({ children }: { children: ReactNode }): ReactNode {
  return (
    <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="md" verticalSpacing="sm">
      {children}
    </SimpleGrid>
  );
}

interface RowsProps<Item> {
  readonly field: Field<Item[]>;
  readonly noun: string;
  readonly blank: NoInfer<Item>;
  readonly children: (row: Field<NonNullable<Item>>, index: number) => ReactNode;
}

/** A list with a line of inputs for each item. */
export function Rows<Item>({ field, noun, blank, children }: RowsProps<Item>): ReactNode {
  const items = field.value ?? [];
  return (
    <Stack gap="xs">
      {[...items.keys()].map((index) => (
        <Group key={index} gap={4} align="flex-start" wrap="nowrap">
          <Group gap="xs" align="flex-start" flex={1} miw={0}>
            {children(field.at(index), index)}
          </Group>
          <Box pt={4}>
            <RemoveButton
              what={`${noun} ${index + 1}`}
              onClick={() => field.set(items.length > 1 ? items.toSpliced(index, 1) : undefined)}
            />
          </Box>
        </Group>
      ))}
      <AddButton onClick={() => field.set([...items, blank])}>{`Add ${noun}`}</AddButton>
    </Stack>
  );
}
