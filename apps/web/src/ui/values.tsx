import { Badge, Group, Text, UnstyledButton } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';

interface ValueProps {
  readonly children: string | null | undefined;
}

/** Text that came from a client or an admin. */
export function Plain({ children }: ValueProps): ReactNode {
  return children ? <span className="value">{children}</span> : null;
}

export function Mono({ children }: ValueProps): ReactNode {
  return children ? <span className="value mono">{children}</span> : null;
}

export function Dim({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text span inherit c="dimmed" className="value">
      {children}
    </Text>
  );
}

export function Tags({ values, color = 'gray' }: { values: readonly string[]; color?: string }): ReactNode {
  if (values.length === 0) return null;
  return (
    <Group gap={4}>
      {[...new Set(values)].map((value) => (
        <Badge key={value} color={color} className="value">
          {value}
        </Badge>
      ))}
    </Group>
  );
}

export function AddressLink({
  children: address,
  prefixLength,
}: ValueProps & { prefixLength?: number | null }): ReactNode {
  if (!address) return null;
  return (
    <Link to="/leases/$address" params={{ address }} className="link">
      <Mono>{prefixLength ? `${address}/${prefixLength}` : address}</Mono>
    </Link>
  );
}

export function NameLink({ children: fqdn }: ValueProps): ReactNode {
  if (!fqdn) return null;
  return (
    <Link to="/names/$fqdn" params={{ fqdn }} className="link">
      <Plain>{fqdn}</Plain>
    </Link>
  );
}

export function SubnetLink({ children: name }: ValueProps): ReactNode {
  if (!name) return null;
  return (
    <Link to="/subnets/$name" params={{ name }} className="link">
      <Plain>{name}</Plain>
    </Link>
  );
}

/** Opens an editor, and looks like the links that open a page. */
export function EditLink({ onClick, children }: { onClick: () => void; children: ReactNode }): ReactNode {
  return (
    <UnstyledButton className="link" onClick={onClick}>
      {children}
    </UnstyledButton>
  );
}
