import type { ReactNode } from 'react';
import type { CorrectionView } from '../../api/types';
import { inBrief, moment, words } from '../format';
import type { Column } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';

const COLUMNS: Column<CorrectionView>[] = [
  { label: 'When', sort: 'at', cell: ({ at }) => moment(at) },
  { label: 'Pool', sort: 'pool', cell: ({ pool }) => pool ?? 'All' },
  { label: 'Of', sort: 'kind', kind: 'prose', cell: ({ kind, subject }) => `${words(kind)}: ${subject}` },
  {
    label: 'Change',
    kind: 'prose',
    cell: ({ was, becomes }) => `${inBrief(was, 'was')} → ${inBrief(becomes, 'becomes')}`,
  },
  { label: 'Who and why', kind: 'prose', cell: ({ userId, reason }) => `${userId}: ${reason}` },
];

export function CorrectionsPage(): ReactNode {
  return (
    <Screen title="Corrections" about="Mistakes are mended by new entries. The old ones stay as they were.">
      <List
        label="Corrections"
        path="/corrections"
        columns={COLUMNS}
        keyOf={({ id }) => id}
        search="subject or reason"
        filters={[
          { name: 'kind', options: ['position', 'opening-balance', 'allotment', 'rate', 'market-data'] },
        ]}
        empty="Nothing has been corrected."
      />
    </Screen>
  );
}
