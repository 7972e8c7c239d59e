import { element, textButton, type View } from './dom.ts';

/** A small screen has room for one card, which these choose. A press on the chosen one leaves the picture clear. */
export function createTabs(cards: Record<string, View>, onChange: () => void): HTMLElement {
  const tabs = Object.entries(cards).map(([label, { root }]) => ({
    root,
    button: textButton(label, () => {
      choose(root.classList.contains('chosen') ? undefined : root);
      onChange();
    }),
  }));

  function choose(card: HTMLElement | undefined): void {
    for (const { root, button } of tabs) button.ariaPressed = String(root.classList.toggle('chosen', root === card));
  }

  for (const { root, button } of tabs) button.classList.toggle('plugins-tab', root.classList.contains('plugins'));
  choose(tabs[0].root);
  return element('nav', { className: 'card tabs', ariaLabel: 'Panels' }, ...tabs.map(({ button }) => button));
}
