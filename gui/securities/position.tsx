import { List as Bullets, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PositionRowView, PositionView } from '../../api/types';
import { amount, date, decimal, percent, sentence, words } from '../format';
import { Notice } from '../parts/notice';
import { Facts, Panel } from '../parts/screen';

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

export function Position({ position }: { position: PositionRowView }): ReactNode {
  const exCouponUntil = position.valuation?.inputs?.exCouponUntil;
  return (
    <Stack>
      <Text size="sm">
        {position.isin} on {position.account}, due {date(position.maturity)}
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
