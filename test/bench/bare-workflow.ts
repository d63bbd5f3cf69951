import {
  condition,
  defineSignal,
  proxyLocalActivities,
  setHandler,
  workflowInfo,
} from '@temporalio/workflow';

const { first, second } = proxyLocalActivities<Record<'first' | 'second', (id: string) => Promise<void>>>({
  startToCloseTimeout: '1 minute',
});

/** The least that a mobilisation could be: two empty steps around one signal. */
export async function bare(): Promise<void> {
  const news = { arrived: false };
  setHandler(defineSignal('wake'), () => void (news.arrived = true));
  await first(workflowInfo().workflowId);
  await condition(() => news.arrived);
  await second(workflowInfo().workflowId);
}
