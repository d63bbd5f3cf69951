import { Accordion, Code, Group, SimpleGrid, Text, Timeline } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { AuditEventView, InstructionDetailView, MessageView } from '../../api/types';
import { amount, date, describeReasons, moment, words } from '../format';
import { ActionButton } from '../forms/action';
import { Status, To, WorkflowLink } from '../parts/cells';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { Facts, Panel, Screen } from '../parts/screen';
import { AssetName } from '../reference-data/asset-name';
import { PartyName } from '../reference-data/party-name';
import { path, useLive } from '../server';
import { cancel } from './actions';

type Reasons = InstructionDetailView['reasons'];
type Relayed = { status: string; reasons: Reasons } | undefined;

function Step({ event }: { event: AuditEventView }): ReactNode {
  const {
    reasons = [],
    note,
    matching,
    settlement,
  } = event.details as { reasons?: Reasons; note?: string; matching: Relayed; settlement: Relayed };
  const relayed = [matching, settlement].filter((each) => each !== undefined);
  const title =
    relayed.length > 0
      ? `T2S: ${relayed.map(({ status }) => status).join(', ')}`
      : words(event.action.replace('instruction.', '').replace('task.', 'ncb-has-'));
  return (
    <>
      <Text size="sm" fw={600} lh={1.1}>
        {title}
      </Text>
      <Text size="xs" c="dimmed">
        {moment(event.at)}
        {event.user !== null && ` by ${event.user}`}
      </Text>
      <Text size="sm">
        {note ?? describeReasons([...reasons, ...relayed.flatMap((each) => each.reasons)])}
      </Text>
    </>
  );
}

const MESSAGE_NAMES: Partial<Record<string, string>> = {
  'sese.020': 'Request to cancel',
  'sese.023': 'Instruction',
  'sese.024': 'Status',
  'sese.025': 'Confirmation',
  'sese.027': 'Status of the cancellation',
};

function Messages({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useLive<{ messages: MessageView[] }>(path`/instructions/${id}/messages`)}>
      {({ messages }) =>
        messages.length === 0 ? (
          <Text size="sm" c="dimmed">
            No messages yet. They appear as the instruction moves on.
          </Text>
        ) : (
          <Accordion multiple>
            {messages.map(({ direction, party, type, xml, at }, index) => (
              <Accordion.Item key={xml} value={xml}>
                <Accordion.Control>
                  <Text size="sm" span>
                    {index + 1}. <b>{MESSAGE_NAMES[type.slice(0, 8)] ?? 'Message'}</b>{' '}
                    {direction === 'sent' ? 'to' : 'from'} <PartyName bic={party} />{' '}
                    <span className="detail">
                      {moment(at)} · {type}
                    </span>
                  </Text>
                </Accordion.Control>
                <Accordion.Panel>
                  <Code block tabIndex={0}>
                    {xml}
                  </Code>
                </Accordion.Panel>
              </Accordion.Item>
            ))}
          </Accordion>
        )
      }
    </Loaded>
  );
}

function Instruction({ instruction }: { instruction: InstructionDetailView }): ReactNode {
  const { id, kind, reference, status, reasons, pool, channel, timeline, relocatedDebt } = instruction;
  const isOpen = !['settled', 'rejected', 'cancelled'].includes(status);
  return (
    <Screen
      title={`${words(kind)} ${reference}`}
      about={
        <Group gap="sm" mt={4}>
          <Status of={status} /> {id} <WorkflowLink id={instruction.workflowId} />
        </Group>
      }
      actions={isOpen && <ActionButton action={() => cancel(instruction)} />}
    >
      {reasons.length > 0 && status !== 'cancelled' && (
        <Notice tone={isOpen ? 'waiting' : 'bad'}>{describeReasons(reasons)}</Notice>
      )}
      <SimpleGrid cols={{ base: 1, sm: 2 }}>
        <Panel title="Terms">
          <Facts
            rows={[
              ['Security', <AssetName key="asset" isin={instruction.isin} />],
              ['Nominal', amount(instruction.quantity)],
              ['Delivered so far', amount(instruction.settledQuantity)],
              ['Settlement date', date(instruction.settlementDate)],
              ['Counterparty', <PartyName key="party" bic={instruction.counterparty} />],
              ['Pool', pool && <To page={path`/pools/${pool}`}>{pool}</To>],
              ['Account', instruction.account],
              ['Other account', instruction.otherAccount],
              ['Channel', channel && words(channel)],
              ...(relocatedDebt === null
                ? []
                : [['Unpaid auto-collateralisation, debited', amount(relocatedDebt)] as [string, string]]),
            ]}
          />
        </Panel>
        <Panel title="Timeline">
          <Timeline active={timeline.length} bulletSize={12} lineWidth={2} mt="md">
            {timeline.map((event, index) => (
              <Timeline.Item key={index} mt={index > 0 ? 'md' : 0}>
                <Step event={event} />
              </Timeline.Item>
            ))}
          </Timeline>
        </Panel>
      </SimpleGrid>
      <Panel title="Messages">
        <Messages id={id} />
      </Panel>
    </Screen>
  );
}

export function InstructionPage(): ReactNode {
  const { id = '' } = useParams();
  return (
    <Loaded query={useLive<InstructionDetailView>(path`/instructions/${id}`)}>
      {(instruction) => <Instruction instruction={instruction} />}
    </Loaded>
  );
}
