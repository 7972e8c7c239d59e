import { readDevice, type App, type World } from 'tickwork';
import { button, element } from '../page/dom.ts';
import { listPads } from './share-devices.ts';

export interface Dialogs {
  readonly isOpen: boolean;
  /** Holds the game still until it is closed, and takes the place of any that is open. Its first `.primary` gets the focus. */
  show(title: string, ...contents: Node[]): void;
  close(): void;
  /** Calls `proceed` if the player answers with the button named `yes`. */
  ask(question: string, consequence: string, yes: string, proceed: () => void): void;
}

type PadCommand = 'previous' | 'next' | 'choose' | 'cancel';

/** No tick runs under a dialog, so pads are read directly. The first buttons and axes mean the same on nearly all of them. */
function readPadCommands(world: World): Set<PadCommand> {
  const commands = new Set<PadCommand>();
  for (const pad of listPads(world)) {
    const { buttons, axes, hats } = readDevice(world, pad);
    const [hat] = hats;
    const lean = (axes[0]?.value ?? 0) + (axes[1]?.value ?? 0);
    if (buttons[0]?.held) commands.add('choose');
    if (buttons[1]?.held) commands.add('cancel');
    if (lean < -0.6 || hat?.left || hat?.up) commands.add('previous');
    if (lean > 0.6 || hat?.right || hat?.down) commands.add('next');
  }
  return commands;
}

function moveFocus(dialog: HTMLElement, by: number): void {
  const stops = [...dialog.querySelectorAll<HTMLElement>('button, a')];
  stops.at((stops.indexOf(document.activeElement as HTMLElement) + by) % stops.length)?.focus();
}

export function dialogPlugin(app: App): Dialogs {
  const { world } = app;
  let dialog: HTMLDialogElement | undefined;
  let held = new Set<PadCommand>();
  /** The buttons that went down while the dialog was open. They act as they come up, so that the game never sees them held. */
  const pressed = new Set<PadCommand>();

  function close(): void {
    if (!dialog) return;
    dialog.close();
    dialog.remove();
    dialog = undefined;
    app.clock.scale = 1;
  }

  function show(title: string, ...contents: Node[]): void {
    close();
    const shown = element('dialog', { ariaLabel: title }, element('h1', {}, title), ...contents);
    // The browser closes it on Escape.
    shown.oncancel = shown.onclose = () => dialog === shown && close();
    document.body.append((dialog = shown));
    shown.showModal();
    shown.querySelector<HTMLElement>('.primary')?.focus();
    // Rewinding and the inspector use `paused`, and must not set the game going under a dialog.
    app.clock.scale = 0;
    held = readPadCommands(world);
    pressed.clear();
  }

  function ask(question: string, consequence: string, yes: string, proceed: () => void): void {
    const stay = button('Keep playing', close);
    stay.className = 'primary';
    const go = button(yes, () => {
      close();
      proceed();
    });
    show(question, element('p', {}, consequence), element('div', { className: 'choices' }, stay, go));
    dialog!.role = 'alertdialog';
  }

  app.addSystem('frame', function steerDialogByPad() {
    if (!dialog) return;
    const before = held;
    held = readPadCommands(world);
    for (const command of held) if (!before.has(command)) pressed.add(command);
    if (pressed.delete('previous')) moveFocus(dialog, -1);
    if (pressed.delete('next')) moveFocus(dialog, 1);
    if (!held.has('choose') && pressed.delete('choose')) dialog.querySelector<HTMLElement>(':focus')?.click();
    if (!held.has('cancel') && pressed.delete('cancel')) close();
  });

  return {
    get isOpen() {
      return dialog !== undefined;
    },
    show,
    close,
    ask,
  };
}
