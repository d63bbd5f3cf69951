import { BLOCKABLE_AREAS, type BlockableArea } from '../../domain/access/parties';
import { POOL_USAGES } from '../../domain/pools/usage';
import { CHANNELS } from '../../domain/securities/instruction';
import {
  bic,
  code,
  flag,
  identifier,
  mapped,
  mayBeEmpty,
  oneOf,
  optional,
  riadCode,
  text,
  type Column,
} from '../tables/columns';
import { defineLayout } from '../tables/table';

const AREAS = mapped<readonly BlockableArea[]>('blocked', {
  none: [],
  all: BLOCKABLE_AREAS,
  ...Object.fromEntries(BLOCKABLE_AREAS.map((area) => [area, [area]])),
});

const BLOCKED_AREAS: Column<BlockableArea[]> = {
  ...AREAS,
  read: (cell) => cell.split(/[\s,;+]+/).flatMap((word) => AREAS.read(word, {})),
};

export const NO_GROUP = 'none';

const GROUP_MANAGER: Column<string> = {
  ...bic('group_manager'),
  read: (cell) => (cell.toLowerCase() === NO_GROUP ? NO_GROUP : bic('group_manager').read(cell, {})),
};

/** A row is a party, and may add one of its pools and one account in that pool. */
export const PARTIES = defineLayout({
  columns: {
    bic: bic('bic'),
    name: text('name', 140),
    type: oneOf('type', ['ncb', 'counterparty', 'csd', 'tpa']),
    ncb: optional(bic('ncb')),
    riadCode: optional(riadCode('riad_code')),
    groupManager: optional(GROUP_MANAGER),
    blockedAreas: optional(BLOCKED_AREAS),
    pool: optional(identifier('pool')),
    usage: optional(oneOf('pool_usage', POOL_USAGES)),
    account: optional(identifier('account')),
    accountType: optional(oneOf('account_type', ['securities', 'credit-claims'])),
    active: optional(flag('account_active')),
  },
  key: (row) => (row.account === null ? [row.bic, row.pool] : [row.account]),
});

export const ROUTES = defineLayout({
  columns: {
    ncb: bic('ncb'),
    issuerCsd: code('issuer_csd', /^CL[A-Z]{2}\d\d$/, 'an issuer CSD such as CLDE01'),
    counterpartyCsd: bic('counterparty_csd'),
    channel: oneOf('channel', CHANNELS),
    externalAccount: identifier('external_account'),
    custodian: optional(bic('custodian')),
  },
  key: (route) => [route.ncb, route.issuerCsd, route.counterpartyCsd],
});

/** A row with neither a code nor a name says that the counterparty has no close links. */
export const CLOSE_LINKS = defineLayout({
  columns: {
    counterparty: bic('counterparty'),
    riadCode: mayBeEmpty(riadCode('linked_riad_code')),
    name: mayBeEmpty(text('linked_name')),
    doubtful: optional(flag('doubtful')),
  },
  key: (link) => [link.counterparty, link.riadCode, link.name],
});
