import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Mono } from '../ui/values.tsx';

/** As much of JSON Schema as our own description uses. */
export interface Schema {
  readonly $ref?: string;
  readonly type?: string | string[];
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Schema[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
}

export type Schemas = Readonly<Record<string, Schema>>;

export interface FieldRow {
  readonly name: string;
  readonly type: string;
  readonly isRequired: boolean;
  readonly description: string | undefined;
}

const DEEPEST = 2;

function nameOf($ref: string): string {
  return $ref.slice($ref.lastIndexOf('/') + 1);
}

export function typeOf({ $ref, type, anyOf, items, enum: values }: Schema): string {
  if ($ref) return nameOf($ref).replace(/Input$/, '');
  if (values) return values.map(String).join(' | ');
  if (anyOf) return anyOf.map(typeOf).join(' | ');
  return items ? `list of ${typeOf(items)}` : [type ?? 'any'].flat().join(' | ');
}

export function fieldsOf(schema: Schema, schemas: Schemas, prefix = '', depth = 1): FieldRow[] {
  const { properties = {}, required = [], items } = (schema.$ref && schemas[nameOf(schema.$ref)]) || schema;
  if (items) return fieldsOf(items, schemas, prefix.replace(/\.$/, '[].'), depth);
  return Object.entries(properties).flatMap(([key, property]) => [
    {
      name: prefix + key,
      type: typeOf(property),
      isRequired: required.includes(key),
      description: property.description,
    },
    ...(depth < DEEPEST ? fieldsOf(property, schemas, `${prefix}${key}.`, depth + 1) : []),
  ]);
}

const columns: Column<FieldRow>[] = [
  { header: 'Field', width: '26%', cell: ({ name, isRequired }) => <Mono>{isRequired ? name : `${name}?`}</Mono> },
  { header: 'Type', width: '28%', cell: ({ type }) => type },
  { header: 'Meaning', cell: ({ description }) => description },
];

export function FieldTable({ title, rows }: { title: string; rows: readonly FieldRow[] }): ReactNode {
  if (rows.length === 0) return null;
  return (
    <div>
      <Text size="sm" fw={600} mb={4}>
        {title}
      </Text>
      <div className="panel">
        <DataTable label={title} columns={columns} rows={rows} />
      </div>
    </div>
  );
}
