import { Button, Stack, TextInput, type TextInputProps } from '@mantine/core';
import { useRef, useState, type ReactNode } from 'react';
import { KINDS, type Kind, type KindName } from '../../domain/typing/kinds';
import { currentStyle } from '../format';

interface TypedInputProps extends Omit<TextInputProps, 'onChange'> {
  kind: KindName;
  currency?: string | undefined;
  value: string;
  onChange: (text: string) => void;
}

/**
 * A figure or a date as plain text, with what was understood below it. The browser's own inputs for these read
 * keystrokes by its locale, and say nothing. Choosing a reading rewrites the text, so the text alone holds the value.
 */
export function TypedInput({
  kind,
  currency,
  description,
  error,
  onChange,
  ...input
}: TypedInputProps): ReactNode {
  const { read, spell, describe }: Kind = KINDS[kind];
  const style = currentStyle();
  const field = useRef<HTMLInputElement>(null);
  const [isTyping, setTyping] = useState(false);
  const reading = input.value.trim() === '' ? undefined : read(input.value, currency);
  const problem = reading && 'problem' in reading && `This ${reading.problem}`;
  const choices = reading && 'either' in reading ? reading.either : [];

  const understood = reading && 'value' in reading && describe(reading.value, style);
  const question = choices.length > 0 && 'This can be read in more than one way. Which do you mean?';
  return (
    <Stack gap={4}>
      <TextInput
        {...input}
        ref={field}
        autoComplete="off"
        spellCheck={false}
        inputWrapperOrder={['label', 'input', 'description', 'error']}
        descriptionProps={{ component: 'div' }}
        description={
          <>
            <div className="understood" aria-live="polite">
              {understood || question}
            </div>
            {/* Half a date is no mistake yet. */}
            {isTyping && problem ? problem : description}
          </>
        }
        error={problem ? !isTyping && problem : error}
        onFocus={() => setTyping(true)}
        onBlur={() => setTyping(false)}
        onChange={({ target }) => onChange(target.value)}
      />
      {choices.map((value) => (
        <Button
          key={value}
          className="reading"
          variant="default"
          size="xs"
          onClick={() => {
            onChange(spell(value, style));
            field.current?.focus();
          }}
        >
          {describe(value, style)}
        </Button>
      ))}
    </Stack>
  );
}
