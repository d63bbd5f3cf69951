import { Anchor, Drawer, List as Bullets, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { AssetView, PositionView } from '../../api/types';
import { amount, date, decimal, isZero, percent, sentence, words } from '../format';
import { ActionButton } from '../forms/action';
import { Status } from '../parts/cells';
import { amountColumn, type Column } from '../parts/grid';
import { List } from '../parts/list';
import { Notice } from '../parts/notice';
import { Facts, Panel } from '../parts/screen';
import { path, useLive } from '../server';
import { demobilise, type InstructionPlace } from './actions';

const SOURCES = {
  'price-feed': 'from the price feed',
  terms: 'from the terms',
  'no-terms': 'for want of terms',
  list: 'from the list',
  'list-own-use': 'for own use',
  schedule: 'from the schedule',
};

function Steps({ position }: { position: PositionView }): ReactNode {
  const { valuation, value, priceDate, exchangeRateDate } = position;
  if (!valuation) return <Notice tone="waiting">It has no value until T2S confirms it.</Notice>;
  const { inputs, nominal, zeroBecause = '' } = valuation;
  if (!inputs)
    return (
      <Stack>
        <Notice tone="bad">It is worth zero: {words(zeroBecause).toLowerCase()}.</Notice>
        <Facts
          rows={[
            ['Date of its price', date(priceDate)],
            ['Date of its exchange rate', date(exchangeRateDate)],
          ]}
        />
      </Stack>
    );
  const rateDate = exchangeRateDate ? ` of ${date(exchangeRateDate)}` : '';
  return (
    <Facts
      rows={[
        [`Conservative nominal, ${inputs.currency}`, amount(nominal)],
        ['× pool factor', decimal(inputs.poolFactor)],
        [`× clean price of ${date(inputs.priceDate)}`, percent(inputs.cleanPrice)],
        [`plus accrued interest, ${SOURCES[inputs.accruedFrom]}`, percent(inputs.accrued)],
        ['less theoretical markdown', percent(inputs.theoreticalMarkdownPercent)],
        [`less haircut, ${SOURCES[inputs.haircutFrom]}`, percent(inputs.haircutPercent)],
        ['× climate factor', decimal(inputs.climateFactor)],
        [
          inputs.currency === 'EUR' ? '÷ exchange rate' : `÷ ${inputs.currency} per euro${rateDate}`,
          decimal(inputs.exchangeRate),
        ],
        [`Value on ${date(valuation.date)}, rounded down`, <b key="value">{amount(value)}</b>],
      ]}
    />
  );
}

function Position({ position }: { position: PositionView }): ReactNode {
  const asset = useLive<AssetView>(path`/assets/${position.isin}`).data;
  const exCouponUntil = position.valuation?.inputs?.exCouponUntil;
  return (
    <Stack>
      <Text size="sm">
        {asset && `${asset.issuerName}, ${percent(asset.couponPercent)}, due ${date(asset.maturityDate)}`}
      </Text>
      {position.valuation?.stale?.map((input) => (
        <Notice key={input} tone="waiting">
          Its {words(input).toLowerCase()} is out of date.
        </Notice>
      ))}
      {exCouponUntil && (
        <Text size="sm">
          It is ex-coupon: the coupon of {date(exCouponUntil)} goes to whoever held it on the record date.
        </Text>
      )}
      {position.warnings.map((warning) => (
        <Notice key={warning} tone="waiting">
          {sentence(warning)}.
        </Notice>
      ))}
      <Panel title="Valuation, step by step">
        <Steps position={position} />
      </Panel>
      {position.defaults.length > 0 && (
        <Panel title="Defaults that the value relies on">
          <Bullets size="sm">
            {position.defaults.map((text) => (
              <Bullets.Item key={text}>{sentence(text)}</Bullets.Item>
            ))}
          </Bullets>
        </Panel>
      )}
      <Panel title="Quantities">
        <Facts
          rows={[
            ['Actual: settled', amount(position.actual)],
            ['Provisional: once all has settled', amount(position.provisional)],
            ['Conservative: less what is leaving', amount(position.conservative)],
            ['Available to instruct', amount(position.available)],
            ['Kept on', position.externalAccount],
          ]}
        />
      </Panel>
    </Stack>
  );
}

export function Positions({
  place,
  mayInstruct,
}: {
  place: InstructionPlace;
  mayInstruct: boolean;
}): ReactNode {
  const [opened, setOpened] = useState<PositionView>();
  const columns: Column<PositionView>[] = [
    {
      label: 'ISIN',
      sort: 'isin',
      cell: (position) => (
        <Anchor component="button" inherit fw={500} underline="always" onClick={() => setOpened(position)}>
          {position.isin}
        </Anchor>
      ),
    },
    { label: 'Account', sort: 'account', cell: ({ account }) => account },
    amountColumn('Actual', ({ actual }) => actual),
    amountColumn('Provisional', ({ provisional }) => provisional),
    amountColumn('Available', ({ available }) => available, 'available'),
    {
      label: 'Haircut',
      kind: 'number',
      cell: ({ valuation }) => valuation?.inputs && percent(valuation.inputs.haircutPercent),
    },
    {
      label: 'Market data',
      cell: ({ valuation, priceDate, exchangeRateDate, warnings }) => (
        <Stack gap={2} align="flex-start">
          {priceDate && <span>Price of {date(priceDate)}</span>}
          {exchangeRateDate && <span>Rate of {date(exchangeRateDate)}</span>}
          {valuation?.zeroBecause && <Status of={valuation.zeroBecause} />}
          {valuation?.stale?.map((input) => (
            <Status key={input} of={`stale-${input}`} />
          ))}
          {warnings.length > 0 && (
            <span className="status waiting" title={warnings.join('. ')}>
              {warnings.length === 1 ? '1 warning' : `${warnings.length} warnings`}
            </span>
          )}
        </Stack>
      ),
    },
    amountColumn('Value, EUR', ({ value }) => value, 'value'),
    {
      label: 'Actions',
      kind: 'actions',
      cell: ({ account, isin, available }) =>
        mayInstruct &&
        !isZero(available) && (
          <ActionButton
            size="compact-sm"
            action={() => demobilise(place, { account, isin, quantity: available })}
          />
        ),
    },
  ];
  return (
    <>
      <List
        label="Positions"
        path={path`/pools/${place.pool}/positions`}
        columns={columns}
        keyOf={(row) => row.account + row.isin + row.externalAccount}
        search="ISIN or account"
        sort="-value"
        empty="The pool holds no securities. Choose Mobilise to bring some in."
      />
      <Drawer
        opened={opened !== undefined}
        onClose={() => setOpened(undefined)}
        title={<b>{opened?.isin}</b>}
        size={500}
      >
        {opened && <Position position={opened} />}
      </Drawer>
    </>
  );
}
