import type { Role } from '@leasehold/contract';
import type { ReactNode } from 'react';
import type { Field } from '../forms/field.ts';
import { ChoiceField, type Choices } from '../forms/inputs.tsx';

const roles: Choices<Role> = [
  ['viewer', 'Viewer: sees, and changes nothing'],
  ['operator', 'Operator: leases, conflicts, reservations, records'],
  ['admin', 'Admin: everything'],
];

export function RoleField({ field }: { field: Field<Role> }): ReactNode {
  return <ChoiceField field={field} label="Role" choices={roles} />;
}
