import { Accordion, Badge, Group, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useResource } from '../api/queries.ts';
import { DownloadButton } from '../ui/buttons.tsx';
import { NoMatches } from '../ui/empty.tsx';
import { SearchBox, useFilters } from '../ui/filters.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { Dim, Mono } from '../ui/values.tsx';
import { FieldTable, fieldsOf, type Schema, type Schemas, typeOf } from './schema.tsx';

interface Content {
  readonly description?: string;
  readonly content?: Readonly<Record<string, { readonly schema: Schema }>>;
}

interface Operation {
  readonly summary: string;
  readonly description?: string;
  readonly tags: readonly string[];
  readonly 'x-role': string;
  readonly parameters?: readonly {
    name: string;
    in: string;
    required?: boolean;
    description?: string;
    schema: Schema;
  }[];
  readonly requestBody?: Content;
  readonly responses: Readonly<Record<string, Content>>;
}

interface Description {
  readonly paths: Readonly<Record<string, Readonly<Record<string, Operation>>>>;
  readonly components: { readonly schemas: Schemas };
}

const methodColors: Readonly<Record<string, string>> = { get: 'blue', post: 'green', delete: 'red' };

function Details({ operation, schemas }: { operation: Operation; schemas: Schemas }): ReactNode {
  const { parameters = [], requestBody, responses, description, 'x-role': role } = operation;
  const [status, reply] = Object.entries(responses)[0] ?? [];
  const json = (part: Content | undefined): Schema => part?.content?.['application/json']?.schema ?? {};
  const rows = parameters.map((each) => ({
    name: each.name,
    type: `${typeOf(each.schema)}, in the ${each.in}`,
    isRequired: each.required ?? false,
    description: each.description,
  }));
  const type = Object.keys(reply?.content ?? {})[0];
  return (
    <Stack gap="sm">
      <Text size="sm">
        {role === 'public' ? 'It needs no credential.' : `It needs the ${role} role.`} {description}{' '}
        {type && `The reply is ${type}.`}
      </Text>
      <FieldTable title="Parameters" rows={rows} />
      <FieldTable title="Body" rows={fieldsOf(json(requestBody), schemas)} />
      <FieldTable title={`Reply (${status})`} rows={fieldsOf(json(reply), schemas)} />
    </Stack>
  );
}

function Operations({ paths, components }: Description): ReactNode {
  const [{ q = '' }] = useFilters();
  const [open, setOpen] = useState<string | null>(null);
  const matching = Object.entries(paths)
    .flatMap(([route, methods]) => Object.entries(methods).map(([method, operation]) => ({ route, method, operation })))
    .filter(({ route, operation }) => `${route} ${operation.summary}`.toLowerCase().includes(q.toLowerCase()));
  if (matching.length === 0) return <NoMatches />;

  return Array.from(
    Map.groupBy(matching, ({ operation }) => operation.tags[0]),
    ([tag, group]) => (
      <Panel key={tag} title={tag}>
        <Accordion value={open} onChange={setOpen} mb={-1} styles={{ label: { paddingBlock: 7 } }}>
          {group.map(({ route, method, operation }) => (
            <Accordion.Item key={method + route} value={method + route}>
              <Accordion.Control>
                <Group component="span" gap="sm" fz="sm" style={{ rowGap: 0 }}>
                  <Badge component="span" w={64} color={methodColors[method] ?? 'yellow'}>
                    {method.toUpperCase()}
                  </Badge>
                  <Mono>{route}</Mono>
                  <Dim>{operation.summary}</Dim>
                </Group>
              </Accordion.Control>
              <Accordion.Panel>
                {open === method + route && <Details operation={operation} schemas={components.schemas} />}
              </Accordion.Panel>
            </Accordion.Item>
          ))}
        </Accordion>
      </Panel>
    ),
  );
}

export default function ReferencePage(): ReactNode {
  const query = useResource<Description>('on-request', '/openapi.json');
  return (
    <Page
      title="API reference"
      description='Whatever the console does, a program can. Issue a token under Access, and send it as "Authorization: Bearer".'
      actions={<DownloadButton route="/openapi.json">OpenAPI document</DownloadButton>}
    >
      <Group>
        <SearchBox label="Search routes" placeholder="Route or purpose" />
      </Group>
      <Loaded query={query}>{(description) => <Operations {...description} />}</Loaded>
    </Page>
  );
}
