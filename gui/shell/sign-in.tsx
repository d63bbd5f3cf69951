import { Button, Center, Divider, Group, Paper, Stack, TextInput, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Notice } from '../parts/notice';
import { change } from '../server';
import logo from './logo.svg';
import { signInAsDemoUser, useDemoUsers } from './session';

export function SignIn(): ReactNode {
  useDocumentTitle('Sign in · OpenECMS');
  const demoUsers = useDemoUsers();
  const signIn = useMutation({
    mutationFn: (attempt: () => Promise<unknown>) => attempt(),
    onSuccess: () => location.reload(),
  });

  return (
    <Center component="main" mih="100vh" p="md">
      <Paper p="xl" w={400}>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            const body = Object.fromEntries(new FormData(event.currentTarget));
            signIn.mutate(() => change({ path: '/session', body }));
          }}
        >
          <Stack>
            <Group gap="sm">
              <img src={logo} alt="" width={32} />
              <Title>Sign in to OpenECMS</Title>
            </Group>
            <TextInput
              name="user"
              label="User"
              autoComplete="username"
              required
              withAsterisk={false}
              autoFocus
            />
            <TextInput
              name="password"
              label="Password"
              type="password"
              autoComplete="current-password"
              required
              withAsterisk={false}
            />
            {signIn.error && <Notice tone="bad">{signIn.error.message}</Notice>}
            <Button type="submit" loading={signIn.isPending}>
              Sign in
            </Button>
            {demoUsers.length > 0 && <Divider label="or as a demo user" />}
            <Group gap="xs">
              {demoUsers.map(({ id }) => (
                <Button
                  key={id}
                  variant="default"
                  size="xs"
                  onClick={() => signIn.mutate(() => signInAsDemoUser(id))}
                >
                  {id}
                </Button>
              ))}
            </Group>
          </Stack>
        </form>
      </Paper>
    </Center>
  );
}
