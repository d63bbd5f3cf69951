import { Checkbox, NativeSelect, SimpleGrid, TextInput, type TextInputProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type ReactNode, useId } from 'react';
import type { AssetView, Page } from '../../api/types';
import { date, percent, words } from '../format';
import { path, useLive } from '../server';
import { TypedInput } from './typed-input';
import { type Field, textOf, type Value } from './types';
import { isTyped } from './values';

interface InputProps {
  field: Field;
  value: Value;
  options: readonly string[];
  error?: string | undefined;
  isFirst: boolean;
  onChange: (value: Value) => void;
}

function Suggesting({
  suggestions,
  ...input
}: TextInputProps & { suggestions: { value: string; label?: string }[] }): ReactNode {
  const id = useId();
  return (
    <>
      <TextInput {...input} list={suggestions.length > 0 ? id : undefined} autoComplete="off" />
      <datalist id={id}>
        {suggestions.map(({ value, label }) => (
          <option key={value} value={value} label={label} />
        ))}
      </datalist>
    </>
  );
}

function AssetInput(input: TextInputProps & { value: string }): ReactNode {
  const [sought] = useDebouncedValue(input.value.trim().toUpperCase(), 200);
  const assets =
    useLive<Page<AssetView>>(`/assets?limit=10&matured=false${sought && path`&search=${sought}`}`).data
      ?.items ?? [];
  const suggestions = assets.map(({ isin, issuerName, couponPercent, maturityDate, cleanPrice }) => ({
    value: isin,
    label: `${issuerName} ${percent(couponPercent)} ${date(maturityDate)}${cleanPrice === null ? '. It has no price' : ''}`,
  }));
  const description =
    suggestions.find(({ value }) => value === sought)?.label ?? "Type an ISIN or an issuer's name";
  return <Suggesting {...input} description={description} suggestions={suggestions} />;
}

export function Input({ field, value, options, error, isFirst, onChange }: InputProps): ReactNode {
  const { kind = 'text', hint: description, optional, inWords } = field;
  const label = optional ? `${field.label} (optional)` : field.label;
  const common = { label, description, error, 'data-autofocus': isFirst || undefined };
  const labelOf = (option: string): string => (inWords ? words(option) : option);
  const typed = {
    ...common,
    // With the hint below, inputs side by side stay level.
    inputWrapperOrder: [
      'label',
      'input',
      'description',
      'error',
    ] satisfies TextInputProps['inputWrapperOrder'],
    value: textOf(value),
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };

  if (isTyped(kind))
    return (
      <TypedInput {...common} kind={kind} currency={field.currency} value={typed.value} onChange={onChange} />
    );

  switch (kind) {
    case 'check':
      return (
        <Checkbox {...common} checked={value === true} onChange={(event) => onChange(event.target.checked)} />
      );
    case 'choices':
      return (
        <Checkbox.Group {...common} value={Array.isArray(value) ? value : []} onChange={onChange}>
          <SimpleGrid cols={2} spacing="xs" my="xs">
            {options.map((option) => (
              <Checkbox key={option} value={option} label={labelOf(option)} />
            ))}
          </SimpleGrid>
        </Checkbox.Group>
      );
    case 'choice':
      return (
        <NativeSelect
          {...typed}
          data={[...(optional ? [''] : []), ...options].map((option) => ({
            value: option,
            label: labelOf(option),
          }))}
        />
      );
    case 'file':
      return (
        <TextInput
          {...common}
          type="file"
          styles={{ input: { height: 'auto' } }}
          onChange={(event) => onChange(event.target.files?.[0])}
        />
      );
    case 'asset':
      return <AssetInput {...typed} />;
    default:
      return <Suggesting {...typed} type={kind} suggestions={options.map((option) => ({ value: option }))} />;
  }
}
