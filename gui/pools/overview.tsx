import { Grid as Columns, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PoolView } from '../../api/types';
import { amount } from '../format';
import { Facts, Panel, Tile } from '../parts/screen';
import { Cover, History, Maturities } from './charts';

export function Overview({ pool }: { pool: PoolView }): ReactNode {
  const { suggested, expected, real } = pool.creditLine;
  return (
    <>
      <SimpleGrid cols={{ base: 2, lg: 4 }}>
        <Tile label="Collateral, EUR" value={amount(pool.collateral)} />
        <Tile label="Credit, EUR" value={amount(pool.credit)} />
        <Tile label="Free value, EUR" value={amount(pool.free)} isBad={pool.free.startsWith('-')} />
        <Tile
          label="Margin call, EUR"
          value={pool.free.startsWith('-') ? amount(pool.marginCall) : 'None'}
          isBad={pool.free.startsWith('-')}
        />
      </SimpleGrid>
      <Columns align="stretch">
        <Columns.Col span={{ base: 12, sm: 7, lg: 8 }} display="grid">
          <Panel title="Collateral against credit">
            <Cover pool={pool} />
          </Panel>
        </Columns.Col>
        <Columns.Col span={{ base: 12, sm: 5, lg: 4 }} display="grid">
          <Panel title="Credit line">
            <Facts
              rows={
                pool.feedsCreditLine
                  ? [
                      ['Suggested by the pool', amount(suggested)],
                      ['Expected: sent to CLM', amount(expected)],
                      ['Real: confirmed by CLM', <b key="real">{amount(real)}</b>],
                    ]
                  : [['Another pool feeds it', null]]
              }
            />
          </Panel>
        </Columns.Col>
      </Columns>
      <SimpleGrid cols={{ base: 1, sm: 2 }}>
        <Panel title="History">
          <History pool={pool} />
        </Panel>
        <Panel title="Maturities">
          <Maturities pool={pool} />
        </Panel>
      </SimpleGrid>
    </>
  );
}
