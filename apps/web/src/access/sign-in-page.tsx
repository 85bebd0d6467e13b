import type { Caller, SignIn } from '@leasehold/contract';
import { Button, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { send } from '../api/client.ts';
import { FormErrors, FormFrame } from '../forms/form-frame.tsx';
import { PasswordField, TextField } from '../forms/inputs.tsx';
import { useDraftForm } from '../forms/use-form.ts';
import { Door, NeedsLink } from './door.tsx';
import { setCaller, useSetupState } from './session.ts';

export default function SignInPage(): ReactNode {
  const setup = useSetupState();
  const form = useDraftForm<Partial<SignIn>>({}, async (body) => {
    setCaller(await send<Caller>('POST', '/session', { body: { username: '', password: '', ...body } }));
  });
  if (setup.isPending) return null;
  if (setup.data?.needed) return <NeedsLink />;

  return (
    <Door title="Sign in">
      <FormFrame form={form}>
        <Stack gap="sm">
          <TextField field={form.root.at('username')} label="User name" autoComplete="username" />
          <PasswordField field={form.root.at('password')} label="Password" autoComplete="current-password" />
          <FormErrors form={form} />
          <Button type="submit" loading={form.busy}>
            Sign in
          </Button>
        </Stack>
      </FormFrame>
    </Door>
  );
}
