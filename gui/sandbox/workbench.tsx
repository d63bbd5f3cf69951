import { Button, Code, Menu, SimpleGrid, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { ExamplesView, RepliesView, VerdictView } from '../../api/types';
import { sentence } from '../format';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { Panel, Screen } from '../parts/screen';
import { change, path, useLive } from '../server';
import { useMe } from '../shell/session';
import { Editor } from './editor';

function Replies({ id, isRepeated }: VerdictView['stored'][number]): ReactNode {
  return (
    <Loaded query={useLive<RepliesView>(path`/sandbox/workbench/replies?to=${id}`)}>
      {({ replies }) => (
        <>
          <Notice
            tone={
              ({ done: 'good', refused: 'bad', open: 'waiting' } as const)[replies.at(-1)?.outcome ?? 'open']
            }
          >
            {id} {isRepeated ? 'was sent before, and has no second effect.' : 'is stored.'}{' '}
            {replies.at(-1)?.outcome ? 'It has ended.' : 'More replies may follow.'}
          </Notice>
          {replies.map(({ sequence, summary, xml }) => (
            <details key={sequence}>
              <summary style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
                {sentence(summary)}
              </summary>
              <Code block tabIndex={0}>
                {xml}
              </Code>
            </details>
          ))}
        </>
      )}
    </Loaded>
  );
}

function Verdict({ faults, stored }: VerdictView): ReactNode {
  if (faults.length + stored.length === 0)
    return <Notice tone="good">It is valid. The business rules are checked when it is sent.</Notice>;
  return (
    <>
      {faults.map(({ code, cause, line, path: place }, index) => (
        <Notice key={index} tone="bad">
          <b>
            {code}
            {line !== undefined && `, line ${line}`}
          </b>{' '}
          {cause} {place && <Code style={{ overflowWrap: 'anywhere' }}>{place}</Code>}
        </Notice>
      ))}
      {stored.map((message) => (
        <Replies key={message.id} {...message} />
      ))}
    </>
  );
}

export function WorkbenchPage(): ReactNode {
  const { fourEyes } = useMe();
  const examples = useLive<ExamplesView>('/sandbox/workbench/examples');
  const [xml, setXml] = useState('');
  const attempt = useMutation({
    mutationFn: (to: 'validation' | 'messages') =>
      change<VerdictView>({ path: `/sandbox/workbench/${to}`, body: xml }),
    onSuccess: ({ faults }) =>
      document.getElementById(`line-${faults[0]?.line ?? 0}`)?.scrollIntoView({ block: 'nearest' }),
  });
  const edit = (text: string): void => {
    setXml(text);
    attempt.reset();
  };
  return (
    <Screen
      title="Workbench"
      about={`Try a message against the gateway. ${fourEyes ? 'A message has no second pair of eyes, so only a two-eyes user can send one.' : 'What you send has its real effect in this sandbox.'}`}
      actions={
        <>
          <Menu>
            <Menu.Target>
              <Button variant="default">Start from an example</Button>
            </Menu.Target>
            <Menu.Dropdown>
              {examples.data?.examples.map((example) => (
                <Menu.Item
                  key={example.about}
                  onClick={() => {
                    edit(example.xml);
                    void examples.refetch();
                  }}
                >
                  {example.about}
                </Menu.Item>
              ))}
            </Menu.Dropdown>
          </Menu>
          <Button variant="default" disabled={xml === ''} onClick={() => attempt.mutate('validation')}>
            Validate
          </Button>
          <Button
            disabled={xml === '' || fourEyes}
            loading={attempt.isPending}
            onClick={() => attempt.mutate('messages')}
          >
            Send
          </Button>
        </>
      }
    >
      <SimpleGrid cols={{ base: 1, lg: 2 }}>
        <Panel title="Message">
          <Editor
            text={xml}
            onChange={edit}
            faultyLines={attempt.data?.faults.map(({ line }) => line) ?? []}
          />
        </Panel>
        <Panel title="Result">
          <Stack>
            {attempt.error && <Notice tone="bad">{attempt.error.message}</Notice>}
            {attempt.data ? (
              <Verdict {...attempt.data} />
            ) : (
              <Text c="dimmed" size="sm">
                Choose an example or paste a message, then validate or send it.
              </Text>
            )}
          </Stack>
        </Panel>
      </SimpleGrid>
    </Screen>
  );
}
