import { inspectorPlugin, type App, type InputDevice } from 'tickwork';
import { listHeroes } from '../game/hero.ts';
import { button, element } from '../page/dom.ts';
import { notify } from '../page/notice.ts';
import { dialogPlugin } from './dialogs.ts';
import { chooseModel } from './drop.ts';
import { showControls } from './help.ts';
import { playersPlugin } from './players.ts';
import { listPads } from './share-devices.ts';

/** The pause menu, which Escape opens too: the controls, who has which pad, and the tools. Returns the function that opens it. */
export function menuPlugin(app: App): () => void {
  const { world } = app;
  const dialogs = app.use(dialogPlugin);
  const players = app.use(playersPlugin);
  const inspector = app.use(inspectorPlugin);

  function showSeat(pad: InputDevice): HTMLElement {
    const choices = [0, 1].map((player) =>
      button(`Player ${player + 1}`, () => {
        players.givePad(pad, player);
        markChosen();
      }),
    );
    const markChosen = (): void =>
      choices.forEach((choice, player) => (choice.ariaPressed = `${pad.players.includes(player)}`));
    markChosen();
    const name = element('span', {}, pad.name);
    return element('div', { className: 'seat', role: 'group', ariaLabel: pad.name }, name, ...choices);
  }

  function closeAnd(action: () => void): () => void {
    return () => {
      dialogs.close();
      action();
    };
  }

  function open(): void {
    const count = listHeroes(world).length;
    const pads = listPads(world);
    const resume = button('Resume', dialogs.close);
    resume.className = 'primary';
    const addModel = button(
      'Add a model',
      closeAnd(() => chooseModel(app)),
    );
    const inspect = button(
      'Inspector',
      closeAnd(() => void inspector.open().catch(notify)),
    );
    dialogs.show(
      'Paused',
      element('div', { className: 'choices' }, resume, addModel, inspect),
      ...(count > 1 ? pads.map(showSeat) : []),
      showControls(world, count, pads.length > 0),
      element('small', {}, 'Drag to look. Click or tap a thing to name it. The Input page changes the keys.'),
    );
  }

  addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' || event.repeat || dialogs.isOpen || inspector.isOpen) return;
    // Otherwise the same press would close it.
    event.preventDefault();
    open();
  });
  return open;
}
