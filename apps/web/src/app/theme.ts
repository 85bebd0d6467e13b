import { type CSSVariablesResolver, createTheme } from '@mantine/core';

export const theme = createTheme({
  primaryColor: 'brand',
  primaryShade: { light: 7, dark: 7 },
  colors: {
    brand: [
      '#effaf8',
      '#d7f2ed',
      '#aee4db',
      '#7fd3c6',
      '#52c0b0',
      '#2ea898',
      '#178d81',
      '#0f766e',
      '#115e59',
      '#134e4a',
    ],
    dark: [
      '#dde2e7',
      '#b4bcc5',
      '#98a2ad',
      '#6b7580',
      '#333b44',
      '#2a313a',
      '#20262d',
      '#191e24',
      '#12161b',
      '#0c0f13',
    ],
  },
  fontFamily: 'system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", "Helvetica Neue", Arial, sans-serif',
  fontFamilyMonospace: 'ui-monospace, "SF Mono", Menlo, Consolas, "Liberation Mono", monospace',
  fontSizes: { xs: '0.75rem', sm: '0.84375rem', md: '0.875rem', lg: '1rem', xl: '1.25rem' },
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.375rem' }, h2: { fontSize: '0.9375rem' }, h3: { fontSize: '0.875rem' } },
  },
  defaultRadius: 6,
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray' } },
    Badge: { defaultProps: { variant: 'light', radius: 'sm' } },
    InputWrapper: { defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] } },
    Tabs: { defaultProps: { keepMountedMode: 'display-none' } },
  },
});

/** Secondary text and errors are darker than Mantine's own, to reach a contrast of 4.5 to 1. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-text': '#1b222a',
    '--mantine-color-dimmed': '#5b6672',
    '--mantine-color-placeholder': '#6f7a86',
    '--mantine-color-error': '#c92a2a',
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-red-filled-hover': '#b02525',
    '--mantine-color-red-light-color': '#a61e1e',
    '--mantine-color-yellow-light-color': '#7a4b00',
    '--mantine-color-green-light-color': '#1b6630',
    '--page': '#f5f7f8',
    '--line': '#e1e5e9',
    '--wash': '#f8fafb',
  },
  dark: {
    '--mantine-color-error': '#ff8787',
    '--mantine-color-placeholder': '#8792a0',
    '--mantine-color-red-filled': '#c92a2a',
    '--page': '#12161b',
    '--line': '#2a313a',
    '--wash': '#1d232a',
  },
});
