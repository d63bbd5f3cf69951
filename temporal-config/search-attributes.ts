import type { Client } from '@temporalio/client';
import { defineSearchAttributeKey, type SearchAttributePair } from '@temporalio/common';
import { temporal } from '@temporalio/proto';
import type { Process } from '../domain/processes';

const NAMES = { counterparty: 'Counterparty', isin: 'ISIN', reference: 'Reference' } as const;

export function searchAttributesOf(process: Process): SearchAttributePair[] {
  return (Object.keys(NAMES) as (keyof typeof NAMES)[]).flatMap((field) => {
    const value = process[field];
    return value === undefined ? [] : [{ key: defineSearchAttributeKey(NAMES[field], 'KEYWORD'), value }];
  });
}

/** Through the operator API, because the server's start-up flag works on a new database only. */
export async function registerSearchAttributes(client: Client): Promise<void> {
  const { namespace } = client.options;
  const { operatorService } = client.connection;
  const { customAttributes } = await operatorService.listSearchAttributes({ namespace });
  const missing = Object.values(NAMES).filter((name) => !(name in customAttributes));
  if (missing.length === 0) return;
  const keyword = temporal.api.enums.v1.IndexedValueType.INDEXED_VALUE_TYPE_KEYWORD;
  const searchAttributes = Object.fromEntries(missing.map((name) => [name, keyword]));
  await operatorService.addSearchAttributes({ namespace, searchAttributes });
}
