import { Combobox, Text, TextInput, useCombobox } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import type { FoundView } from '../../api/types';
import { words } from '../../domain/typing/names';
import { path, useLive } from '../server';

const FEWEST_CHARACTERS = 2;
const REFRESH_MS = 60_000;

export function SearchBox(): ReactNode {
  const navigate = useNavigate();
  const box = useCombobox();
  const [typed, setTyped] = useState('');
  const [sought] = useDebouncedValue(typed.trim(), 250);
  const isSought = sought.length >= FEWEST_CHARACTERS;
  const { data, error } = useLive<{ items: FoundView[] }>(isSought ? path`/search?text=${sought}` : null, {
    refreshMs: REFRESH_MS,
  });
  const open = (found: FoundView | undefined): void => {
    if (!found) return;
    setTyped('');
    box.closeDropdown();
    void navigate(found.link);
  };

  return (
    <Combobox
      store={box}
      width={400}
      position="bottom-end"
      onOptionSubmit={(index) => open(data?.items[Number(index)])}
    >
      <Combobox.Target>
        <TextInput
          type="search"
          aria-label="Find a bank, pool, ISIN, reference or claim"
          placeholder="Find anything"
          maxLength={100}
          w={{ base: 150, lg: 260 }}
          leftSection={<IconSearch size={15} />}
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            box.resetSelectedOption();
            box.openDropdown();
          }}
          onKeyDown={({ key }) =>
            key === 'Enter' &&
            box.getSelectedOptionIndex() < 0 &&
            typed.trim() === sought &&
            open(data?.items[0])
          }
          onFocus={() => box.openDropdown()}
          onBlur={() => box.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown hidden={!isSought}>
        <Combobox.Options mah={440} style={{ overflowY: 'auto' }} aria-label="What was found">
          {data?.items.map(({ kind, title, detail }, index) => (
            <Combobox.Option key={index} value={String(index)}>
              {title}
              <Text size="xs" opacity={0.8}>
                {words(kind)} · {detail}
              </Text>
            </Combobox.Option>
          ))}
          {!data?.items.length && (
            <Combobox.Empty>
              {error?.message ?? (data ? 'Nothing has that name or reference.' : 'Searching…')}
            </Combobox.Empty>
          )}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
