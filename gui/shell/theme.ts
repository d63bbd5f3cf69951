import { createTheme, type CSSVariablesResolver } from '@mantine/core';

export const COLOURS = {
  securities: '#1d4a8f',
  creditClaims: '#4f8fd6',
  triparty: '#5bb5c9',
  external: '#6b7785',
  deposits: '#86b86b',
  cash: '#2b8a72',
  credit: '#c2571a',
  frozen: '#8a6d9e',
  free: '#d5dbe3',
};

export const theme = createTheme({
  primaryColor: 'navy',
  primaryShade: 7,
  colors: {
    navy: [
      '#eef3fb',
      '#dbe5f5',
      '#b4c8ea',
      '#8aa9de',
      '#5f8ad0',
      '#3f70bf',
      '#2a5ba7',
      '#1d4a8f',
      '#163c76',
      '#102d5a',
    ],
  },
  defaultRadius: 'md',
  headings: { fontWeight: '650', sizes: { h1: { fontSize: '1.5rem' }, h2: { fontSize: '1rem' } } },
  components: {
    Modal: { defaultProps: { closeButtonProps: { 'aria-label': 'Close' } } },
    Drawer: { defaultProps: { closeButtonProps: { 'aria-label': 'Close' }, position: 'right' } },
    Paper: { defaultProps: { withBorder: true } },
  },
});

/** The library's greys and its red are too pale to read. */
export const readableColours: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#56606e',
    '--mantine-color-placeholder': '#667080',
    '--mantine-color-error': '#b42318',
  },
  dark: {},
});
