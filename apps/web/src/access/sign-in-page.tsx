import { type Caller, type SignIn, signInErrors } from '@leasehold/contract';
import { Alert, Button, Divider, Stack } from '@mantine/core';
import { useLocation, useNavigate } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { API_ROOT, send } from '../api/client.ts';
import { FormErrors, FormFrame } from '../forms/form-frame.tsx';
import { PasswordField, TextField } from '../forms/inputs.tsx';
import { useDraftForm } from '../forms/use-form.ts';
import { Door, NeedsLink } from './door.tsx';
import { setCaller, useSetupState } from './session.ts';

export default function SignInPage(): ReactNode {
  const setup = useSetupState();
  const navigate = useNavigate();
  const { hash, search } = useLocation();
  // The demo's link fills in the form.
  const { username, password } = Object.fromEntries(new URLSearchParams(hash));
  const form = useDraftForm<Partial<SignIn>>({ username, password }, async (body) => {
    const credentials = { username: body.username ?? '', password: body.password ?? '' };
    const caller = await send<Caller>('POST', '/session', { body: credentials });
    await navigate({ to: '.', search: { ...search, signInError: undefined }, hash: '', replace: true });
    setCaller(caller);
  });
  if (setup.isPending) return null;
  if (setup.data?.needed && !setup.data.oidc) return <NeedsLink />;
  const failure = Object.entries(signInErrors).find(([reason]) => reason === search.signInError)?.[1];

  return (
    <Door title="Sign in">
      {failure && <Alert color="red">{failure}</Alert>}
      {setup.data?.oidc && (
        <>
          <Button component="a" href={`${API_ROOT}/session/oidc`} variant="default">
            Use single sign-on
          </Button>
          <Divider label="or with a password" />
        </>
      )}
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
