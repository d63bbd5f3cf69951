import { historyFromJSON } from '@temporalio/common/lib/proto-utils';
import { Worker } from '@temporalio/worker';
import { installRuntime } from '../../temporal-config/worker';
import * as workflows from '../../workflows';
import { COURSES } from '../../workflows/release-0.2.0/courses';
import { logInto, WORKFLOW_BUNDLE } from '../support/system';
import { recorded, RELEASES } from './releases';

beforeAll(() => installRuntime(logInto([])));

async function failuresIn(histories) {
  const runs = histories.map(({ workflowId, history }) => ({
    workflowId,
    history: historyFromJSON(history),
  }));
  const failures = [];
  for await (const { workflowId, error } of Worker.runReplayHistories(
    { workflowBundle: { codePath: WORKFLOW_BUNDLE } },
    runs,
  ))
    if (error) failures.push(`${workflowId}: ${error.message}`);
  return failures;
}

test.each(RELEASES)('the histories of %s replay, the open ones too', async (release) => {
  const histories = recorded(release, 'histories');
  expect(
    histories.some(({ history }) => !history.events.at(-1).workflowExecutionCompletedEventAttributes),
  ).toBe(true);
  expect(await failuresIn(histories)).toEqual([]);
});

const typesOf = (release) => [...new Set(recorded(release, 'histories').map(({ type }) => type))].sort();

test('release 0.2.0 has a history of every type of workflow that it had, and no release has lost a type', () => {
  expect(typesOf('0.2.0')).toEqual([...Object.keys(COURSES), 'dueEvents'].sort());
  expect(Object.keys(workflows)).toEqual(expect.arrayContaining(RELEASES.flatMap(typesOf)));
});

test('a history that the code would not have made fails', async () => {
  const { history } = recorded(RELEASES[0], 'histories').find(({ type }) => type === 'startOfDay');
  history.events[0].workflowExecutionStartedEventAttributes.workflowType.name = 'relocation';
  expect(await failuresIn([{ workflowId: 'altered', history }])).toEqual([
    expect.stringMatching(/determinis/i),
  ]);
});
