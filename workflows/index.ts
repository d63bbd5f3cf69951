export * from './claims/files';
export * from './corporate-actions/events';
export * from './credit/payments';
export * from './day/events';
export * from './reference-data/feeds';
export * from './securities/instructions';
export * from './triparty/decreases';
