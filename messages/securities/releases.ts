import type { Direction, Release } from '../../domain/securities/instruction';

const TYPES = {
  instruction: { t2s: 'sese.023.001.09', next: 'sese.023.001.11' },
  cancellationRequest: { t2s: 'sese.020.001.06', next: 'sese.020.001.07' },
  statusAdvice: { t2s: 'sese.024.001.10', next: 'sese.024.001.12' },
  confirmation: { t2s: 'sese.025.001.09', next: 'sese.025.001.11' },
  cancellationStatus: { t2s: 'sese.027.001.05', next: 'sese.027.001.07' },
} as const;

export const typeOf = (message: keyof typeof TYPES, release: Release): string => TYPES[message][release];

export function releaseOf(type: string): Release {
  return Object.values(TYPES).some(({ next }) => next === type) ? 'next' : 't2s';
}

export const writeDirection = (direction: Direction): string => (direction === 'receive' ? 'RECE' : 'DELI');
export const readDirection = (code: string): Direction => (code === 'RECE' ? 'receive' : 'deliver');
