import { type Client, isGrpcServiceError } from '@temporalio/client';
import { defineSearchAttributeKey, type SearchAttributePair } from '@temporalio/common';
import { temporal } from '@temporalio/proto';
import type { Process } from '../domain/processes';
import { GRPC_INVALID_ARGUMENT } from './client';

const NAMES = { counterparty: 'Counterparty', isin: 'ISIN', reference: 'Reference' } as const;

/** A workflow sets `Status` itself. */
export const SEARCH_ATTRIBUTES = [...Object.values(NAMES), 'Status'];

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
  const missing = SEARCH_ATTRIBUTES.filter((name) => !(name in customAttributes));
  if (missing.length === 0) return;
  const keyword = temporal.api.enums.v1.IndexedValueType.INDEXED_VALUE_TYPE_KEYWORD;
  const searchAttributes = Object.fromEntries(missing.map((name) => [name, keyword]));
  await operatorService.addSearchAttributes({ namespace, searchAttributes });
}

/** For a Temporal that does not let us list them. */
export async function hasSearchAttributes(client: Client): Promise<boolean> {
  try {
    // Unquoted, `Status` is a word of the query language.
    await client.workflow.count(SEARCH_ATTRIBUTES.map((name) => `\`${name}\` = ''`).join(' AND '));
    return true;
  } catch (error) {
    const { cause } = error as Error;
    if (isGrpcServiceError(cause) && cause.code.valueOf() === GRPC_INVALID_ARGUMENT) return false;
    throw error;
  }
}
