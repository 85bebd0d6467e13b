import { type Caller, MIN_PASSWORD_LENGTH } from '@leasehold/contract';
import { Button, Code, Stack, Text } from '@mantine/core';
import { Link, useLocation, useNavigate } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { get, send } from '../api/client.ts';
import { FormErrors, FormFrame } from '../forms/form-frame.tsx';
import { PasswordField, TextField } from '../forms/inputs.tsx';
import { useDraftForm } from '../forms/use-form.ts';
import { Door, NeedsLink } from './door.tsx';
import { setCaller, useSetupState } from './session.ts';

function AlreadySetUp(): ReactNode {
  return (
    <Door title="Already set up">
      <Text size="sm">
        This server has been set up, so the link no longer works. If no admin has a password,{' '}
        <Code>leasehold reset-password</Code> creates one.
      </Text>
      <Button component={Link} to="/">
        Go to the console
      </Button>
    </Door>
  );
}

export function SetupPage(): ReactNode {
  // In the fragment, the token reaches no log and no Referer header.
  const token = new URLSearchParams(useLocation().hash).get('token');
  const navigate = useNavigate();
  const setup = useSetupState();
  const form = useDraftForm({ username: 'admin', password: '' }, async (account) => {
    const caller = await send<Caller>('POST', '/setup', { body: { ...account, token } });
    const subnets = await get<{ total: number }>('/subnets?limit=1');
    setCaller(caller);
    await navigate({ to: subnets.total === 0 ? '/start' : '/', replace: true });
  });

  if (setup.data?.needed === false && !form.busy) return <AlreadySetUp />;
  if (token === null) return setup.isPending ? null : <NeedsLink />;
  return (
    <Door title="Create the admin">
      <Text size="sm" c="dimmed">
        This is the account that you will sign in with. Nothing is served on your network until you say where.
      </Text>
      <FormFrame form={form}>
        <Stack gap="sm">
          <TextField field={form.root.at('username')} label="User name" autoComplete="username" />
          <PasswordField
            field={form.root.at('password')}
            label="Password"
            description={`At least ${MIN_PASSWORD_LENGTH} characters.`}
            autoComplete="new-password"
          />
          <FormErrors form={form} />
          <Button type="submit" loading={form.busy}>
            Create account
          </Button>
        </Stack>
      </FormFrame>
    </Door>
  );
}
