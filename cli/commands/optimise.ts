import type { InventoryView, PlanView } from '../../api/desk/optimiser/routes';
import { printSentence } from '../../domain/typing/sentences';
import { printAmount, type Style } from '../../domain/typing/styles';
import { ApiClient, type ClientOptions } from '../api-client';
import { type Styled, typed } from '../options';
import { formatTable } from '../table';
import { readUserFile, UserError } from '../user-error';
export type OptimiseOptions = ClientOptions &
  Styled &
  Partial<Record<'inventory' | 'keepFree' | 'costPerMovement' | 'send', string>> & {
    asset?: string[];
    json?: boolean;
  };

function typedAsset(given: string): InventoryView['assets'][number] {
  const [, isin, outside, points] = /^(\w+)=([^@]+)@(.+)$/.exec(given) ?? [];
  if (!isin || !outside || !points)
    throw new UserError(`--asset needs ISIN=NOMINAL@BASIS_POINTS, like DE000DEMO015=50m@12, not ${given}`);
  return {
    isin,
    outside: typed('amount', outside, `--asset ${isin}:`),
    costBasisPoints: typed('percent', points, `--asset ${isin}:`),
  };
}

async function inventoryOf(
  client: ApiClient,
  { inventory, asset = [] }: OptimiseOptions,
): Promise<InventoryView['assets']> {
  if (inventory === undefined && asset.length === 0)
    throw new UserError('Give an --inventory, or at least one --asset.');
  if (inventory === undefined) return asset.map(typedAsset);
  const answer = await client.request('POST', '/api/v1/inventory-files', readUserFile(inventory));
  const { assets, notes } = (await answer.json()) as InventoryView;
  for (const note of notes) console.error(note);
  return [...assets, ...asset.map(typedAsset)];
}

function describePlan({ movements, cost, pool, leftOut, notes }: PlanView, style: Style): string {
  const amount = (figure: string): string => printAmount(figure, style);
  const rows = movements.map((each) => [
    each.kind === 'mobilisation' ? 'In' : 'Out',
    each.isin,
    each.name,
    ...[each.quantity, each.value, each.cost].map(amount),
  ]);
  return [
    rows.length > 0
      ? formatTable([['', 'ISIN', 'Security', 'Nominal', 'Value', 'Cost a year'], ...rows], 3)
      : 'No movement would lower the cost.',
    formatTable(
      [
        ['', 'Now', 'By the plan'],
        ['Free', amount(pool.before.free), amount(pool.free)],
        ['Cost a year', amount(cost.before), amount(cost.after)],
      ],
      1,
    ),
    ...(cost.slack === '0.00' ? [] : [`No plan is cheaper by more than ${amount(cost.slack)}.`]),
    [...notes, ...leftOut.map(({ isin, reason }) => `${isin}. ${reason}.`)]
      .map((line) => printSentence(line, style))
      .join('\n'),
  ]
    .join('\n\n')
    .trimEnd();
}

export async function optimise(id: string, options: OptimiseOptions): Promise<void> {
  const client = ApiClient.from(options);
  const path = `/api/v1/pools/${encodeURIComponent(id)}`;
  const keepFree = typed('amount', options.keepFree ?? '0', '--keep-free');
  const costPerMovement = typed('amount', options.costPerMovement ?? '0', '--cost-per-movement');
  const plan = await client.json<PlanView>('POST', `${path}/optimisation`, {
    keepFree,
    costPerMovement,
    assets: await inventoryOf(client, options),
  });
  console.log(
    options.json
      ? JSON.stringify(plan, null, 2)
      : `Pool ${id}, in euro\n\n${describePlan(plan, options.style)}`,
  );
  if (options.send === undefined || plan.movements.length === 0) return;

  const movements = plan.movements.map(({ kind, isin, quantity, account, otherCsd }) => ({
    kind,
    isin,
    quantity,
    account,
    otherCsd,
  }));
  const { approval } = await client.json<{ approval?: { id: string } }>('POST', `${path}/movements`, {
    reference: options.send,
    keepFree,
    movements,
  });
  console.error(
    approval
      ? `Entered as ${approval.id}. A second user has to approve it.`
      : `Instructed as ${options.send}-1 to ${options.send}-${movements.length}.`,
  );
}
