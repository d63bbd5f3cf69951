import { Anchor, Button, Group, Menu, Modal, Stack, Text, type ButtonProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { notifications } from '@mantine/notifications';
import { IconChevronDown } from '@tabler/icons-react';
import { useMutation, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { createContext, useContext, useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { sentence } from '../format';
import { change, queries, Refused } from '../server';
import { useMe } from '../shell/session';
import { Input } from './input';
import { Refusal, Secret, Trial, type Answer } from './outcome';
import type { Action, Values } from './types';
import { completeValues, optionsOf, shownValues } from './values';

const CHECK_AFTER_MS = 300;

/** The server tries the request as it is typed, so the form knows no rule of its own. */
function useTrial(action: Action, values: Values | undefined): UseQueryResult<Answer> {
  const typed = JSON.stringify(values ?? null, (_, value: unknown) =>
    value instanceof File ? [value.name, value.lastModified, value.size] : value,
  );
  const [paused] = useDebouncedValue(typed, CHECK_AFTER_MS);
  return useQuery({
    queryKey: ['trial', action.title, typed],
    queryFn: () => change<Answer>(action.request(values ?? {}), true),
    enabled: values !== undefined && typed === paused && !action.isDirect,
    refetchInterval: false,
    gcTime: 0,
  });
}

function Form({
  action,
  onSent,
  onClose,
}: {
  action: Action;
  onSent: (answer: Answer) => void;
  onClose: () => void;
}): ReactNode {
  const { fourEyes } = useMe();
  const [typed, setTyped] = useState<Values>({});
  const shown = shownValues(action.fields, typed);
  const values = completeValues(action.fields, shown);
  const trial = useTrial(action, values);
  const sending = useMutation({
    mutationFn: (given: Values) => change<Answer>(action.request(given)),
    onSuccess: onSent,
  });

  const error = sending.error ?? trial.error;
  const problems = error instanceof Refused ? error.errors : [];
  const problemOf = (name: string): string | undefined =>
    problems.find(({ field, column }) => (field?.split('.')[0] ?? column) === name)?.cause;
  const isExplained = action.fields.some(({ name }) => problemOf(name));
  const wouldFail = trial.isError || (trial.data?.preview?.refusals.length ?? 0) > 0;
  // Nobody has seen a file's rows in the form, so its trial is all that there is to confirm.
  const awaitsTrial =
    !action.isDirect &&
    !trial.isSuccess &&
    Object.values(values ?? {}).some((value) => value instanceof File);
  const maySend = values !== undefined && !wouldFail && !awaitsTrial;
  const template = action.template?.(shown);

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (maySend && !sending.isPending) sending.mutate(values);
      }}
    >
      <Stack gap="sm">
        {action.intro && (
          <Text size="sm" component="div">
            {action.intro}
          </Text>
        )}
        <div className="fields">
          {action.fields.map((field, index) => (
            <Input
              key={field.name}
              field={field}
              isFirst={index === 0}
              value={shown[field.name]}
              options={optionsOf(field, shown)}
              error={problemOf(field.name)}
              onChange={(value) => {
                sending.reset();
                setTyped((earlier) => ({ ...earlier, [field.name]: value }));
              }}
            />
          ))}
        </div>
        {template !== undefined && (
          <Text size="sm">
            <Anchor href={`/api/v1${template}?format=xlsx`} download inherit underline="always">
              Download a template
            </Anchor>
            , or one{' '}
            <Anchor href={`/api/v1${template}`} download inherit underline="always">
              as CSV
            </Anchor>
            .
          </Text>
        )}
        {awaitsTrial && !error && (
          <Text size="sm" c="dimmed" role="status">
            Checking the file…
          </Text>
        )}
        {error
          ? !isExplained && <Refusal error={error} />
          : trial.data && <Trial answer={trial.data} pool={action.pool} />}
        <Group justify="flex-end" mt="xs">
          <Button variant="default" onClick={onClose}>
            Back
          </Button>
          <Button
            type="submit"
            color={action.isGrave ? '#b42318' : undefined}
            loading={sending.isPending}
            disabled={!maySend}
          >
            {fourEyes && !action.isDirect ? 'Send for approval' : 'Confirm'}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

function ActionDialog({ action, onClose }: { action: Action; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const [withSecret, setWithSecret] = useState<Answer>();
  const onSent = (answer: Answer): void => {
    if (answer.token ?? answer.password) {
      setWithSecret(answer);
      return;
    }
    const message = answer.approval
      ? 'Entered. It takes effect when a second user approves it.'
      : ['Done.', ...(answer.notes ?? []).map(sentence)].join(' ');
    notifications.show({ title: action.title, message, withCloseButton: false });
    onClose();
    void queries.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'trial' });
    if (!answer.approval && action.leadsTo) void navigate(action.leadsTo(answer));
  };
  return (
    <Modal opened onClose={onClose} title={<b>{action.title}</b>} size="lg" closeOnClickOutside={false}>
      {withSecret ? (
        <Secret answer={withSecret} />
      ) : (
        <Form action={action} onSent={onSent} onClose={onClose} />
      )}
    </Modal>
  );
}

const OpenAction = createContext<(action: Action) => void>(() => undefined);

export const useOpenAction = (): ((action: Action) => void) => useContext(OpenAction);

/** One dialog for the whole application, so that it stays open when the row that opened it leaves its list. */
export function Actions({ children }: { children: ReactNode }): ReactNode {
  const [opened, setOpened] = useState<{ action: Action; by: Element | null }>();
  const close = (): void => {
    setOpened(undefined);
    if (opened?.by instanceof HTMLElement) opened.by.focus();
  };
  return (
    <OpenAction value={(action) => setOpened({ action, by: document.activeElement })}>
      {children}
      {opened && <ActionDialog action={opened.action} onClose={close} />}
    </OpenAction>
  );
}

/** Not shown to a user who lacks the privilege. `action` is made when it is pressed, with the figures of that moment. */
export function ActionButton({
  action,
  label,
  ...button
}: { action: () => Action; label?: string } & ButtonProps): ReactNode {
  const open = useOpenAction();
  const { title, needs } = action();
  if (!useMe().may(needs ?? 'pools:read')) return null;
  return (
    <Button variant="default" {...button} onClick={() => open(action())}>
      {label ?? title}
    </Button>
  );
}

export function ActionMenu({
  label,
  actions,
  ...button
}: { label: string; actions: (() => Action)[] } & ButtonProps): ReactNode {
  const open = useOpenAction();
  const { may } = useMe();
  const allowed = actions.filter((action) => may(action().needs ?? 'pools:read'));
  if (allowed.length === 0) return null;
  return (
    <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button variant="default" rightSection={<IconChevronDown size={14} />} {...button}>
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {allowed.map((action) => (
          <Menu.Item key={action().title} onClick={() => open(action())}>
            {action().title}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
