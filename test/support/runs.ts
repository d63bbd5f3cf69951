import { defaultPayloadConverter } from '@temporalio/common';
import { temporal } from '@temporalio/proto';
import { eventually } from './eventually';

const decoded = (payload) => payload && defaultPayloadConverter.fromPayload(payload);

/** All that the Temporal UI shows of a workflow's latest run. Nothing here asks the ECMS. */
export async function lookAtRun({ temporal: { client } }, workflowId) {
  const handle = client.workflow.getHandle(workflowId);
  const [description, { events }] = [await handle.describe(), await handle.fetchHistory()];
  const attributesOf = (kind) => events.flatMap((event) => event[`${kind}EventAttributes`] ?? []);
  const { currentDetails } = temporal.api.sdk.v1.WorkflowMetadata.fromObject(
    await handle.query('__temporal_workflow_metadata'),
  );
  return {
    handle,
    type: description.type,
    state: description.status.name,
    parent: description.parentExecution?.workflowId,
    summary: await description.staticSummary(),
    status: description.searchAttributes.Status?.[0],
    input: decoded(attributesOf('workflowExecutionStarted')[0].input.payloads[0]),
    details: currentDetails,
    story: await handle.query('story'),
    signals: attributesOf('workflowExecutionSignaled').map(({ signalName, input }) => [
      signalName,
      decoded(input?.payloads?.[0]),
    ]),
    pages: attributesOf('activityTaskScheduled')
      .filter(({ heartbeatTimeout }) => Number(heartbeatTimeout?.seconds) > 0)
      .map(({ activityType }) => activityType.name),
    result: decoded(attributesOf('workflowExecutionCompleted')[0]?.result.payloads[0]),
  };
}

/** Temporal learns of a step a moment after the database. */
export async function runIs(system, workflowId, expected) {
  let run;
  await eventually(async () => expect((run = await lookAtRun(system, workflowId))).toMatchObject(expected));
  return run;
}

export async function runningIds({ temporal: { client } }, query) {
  const ids = [];
  for await (const { workflowId } of client.workflow.list({
    query: `ExecutionStatus = 'Running' AND ${query}`,
  }))
    ids.push(workflowId);
  return ids;
}
