import type { World } from 'tickwork';
import { bindingsOf, findKeyboard, type ActionName } from './share-devices.ts';

const PART_ORDER = ['up', 'left', 'down', 'right', 'negative', 'positive', 'press'];
const SYMBOLS: Record<string, string> = {
  ArrowUp: '↑',
  ArrowLeft: '←',
  ArrowDown: '↓',
  ArrowRight: '→',
  Comma: ',',
  Period: '.',
  Slash: '/',
  Semicolon: ';',
};

type LayoutMap = ReadonlyMap<string, string>;

/** What is printed on each key, where the browser tells: on a French keyboard, `KeyW` is Z. */
const printed = await (navigator as { keyboard?: { getLayoutMap(): Promise<LayoutMap> } }).keyboard
  ?.getLayoutMap()
  .catch(() => undefined);

function nameKey(code: string): string {
  const plain = code
    .replace(/^(Key|Digit)/, '')
    .replace(/^(Shift|Control|Alt|Meta)(Left|Right)$/, '$2$1')
    .replace(/([a-z])([A-Z\d])/g, '$1 $2');
  return printed?.get(code)?.toUpperCase() ?? SYMBOLS[code] ?? plain;
}

/** The key or mouse button that a player has for each part of an action, as bound now. */
export function nameKeys(world: World, action: ActionName, player = 0): string[] {
  const keys: readonly string[] = findKeyboard(world).buttons;
  const parts = bindingsOf(world, action, player);
  return PART_ORDER.flatMap((part) => {
    const source = parts[part]?.find((name) => keys.includes(name) || (player === 0 && /^(Mouse|Wheel)/.test(name)));
    return source ? [nameKey(source)] : [];
  });
}
