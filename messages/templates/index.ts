import { CLAIM_TEMPLATES } from './claims';
import { CREDIT_TEMPLATES } from './credit';
import { CUSTODY_TEMPLATES } from './custody';
import { SECURITIES_TEMPLATES } from './securities';

export const TEMPLATES = {
  ...SECURITIES_TEMPLATES,
  ...CREDIT_TEMPLATES,
  ...CLAIM_TEMPLATES,
  ...CUSTODY_TEMPLATES,
};

export type TemplateName = keyof typeof TEMPLATES;

export const TEMPLATE_NAMES = Object.keys(TEMPLATES) as TemplateName[];
