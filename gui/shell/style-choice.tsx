import { NativeSelect } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { printAmount, STYLE_NAMES, styleOfLanguage, type Style } from '../../domain/typing/styles';

/** The user's choice, which this browser remembers, or else what its language suggests. */
export function useStyleOf(user: string): [Style, (name: string) => void] {
  const [chosen, choose] = useLocalStorage({ key: `ecms-style/${user}`, getInitialValueInEffect: false });
  return [STYLE_NAMES.find((name) => name === chosen) ?? styleOfLanguage(navigator.language), choose];
}

export function StyleChoice({
  style,
  onChange,
}: {
  style: Style;
  onChange: (name: string) => void;
}): ReactNode {
  return (
    <NativeSelect
      aria-label="Style of figures and dates"
      title="Style of figures and dates"
      value={style}
      data={STYLE_NAMES.map((value) => ({ value, label: printAmount('1234.56', value) }))}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
