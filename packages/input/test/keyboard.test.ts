// Each system's sequences of events, which the one browser here cannot be made to send by itself.
import { feedControl, listButtons, rebind } from '@tickwork/input';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { createRig, send, Solo } from './rig.ts';

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  return () => vi.useRealTimers();
});

async function createKeyboard(platform) {
  const rig = await createRig([], platform);
  return {
    ...rig,
    down: (code, properties) => send(rig.view, 'keydown', { code, ...properties }),
    up: (code, properties) => send(rig.view, 'keyup', { code, ...properties }),
    /** The keys held in each of the next ticks. */
    ticks: (count) => Array.from({ length: count }, () => (rig.app.step(), listButtons(rig.world).join(' '))),
  };
}

describe("Windows' AltGr", () => {
  const CONTROL = { key: 'Control', ctrlKey: true, timeStamp: 500 };
  const ALT_GRAPH = { key: 'AltGraph', AltGraph: true, timeStamp: 500 };

  test.each([{}, { ctrlKey: true, altKey: true }])('never presses Ctrl, even as it repeats: %o', async (flags) => {
    const { down, up, ticks } = await createKeyboard('Win32');
    for (const repeat of [false, true]) {
      down('ControlLeft', { ...CONTROL, AltGraph: repeat, repeat });
      down('AltRight', { ...ALT_GRAPH, ...flags, repeat });
      vi.runAllTimers();
      expect(ticks(2)).toEqual(['AltRight', 'AltRight']);
    }
    up('ControlLeft', { AltGraph: true });
    up('AltRight');
    expect(ticks(2)).toEqual(['', '']);
  });

  test('does not press Ctrl in a running game whose frame comes between the two events', async () => {
    const { app, down, ticks } = await createKeyboard('Win32');
    app.start();
    down('ControlLeft', CONTROL);
    const between = ticks(1);
    down('AltRight', ALT_GRAPH);
    expect([...between, ...ticks(1)]).toEqual(['', 'AltRight']);
    down('ControlLeft', { ...CONTROL, AltGraph: true, timeStamp: 900 });
    vi.advanceTimersByTime(10);
    expect(ticks(1)).toEqual(['ControlLeft AltRight']);
  });

  test('does not press Ctrl on a busy machine that delivers the second event late', async () => {
    const { down, ticks } = await createKeyboard('Win32');
    down('ControlLeft', CONTROL);
    vi.runAllTimers();
    down('AltRight', ALT_GRAPH);
    expect(ticks(2)).toEqual(['AltRight', 'AltRight']);
  });

  test('is what a rebinding takes, as is a real Ctrl', async () => {
    const { world, down } = await createKeyboard('Win32');
    const first = rebind(world, Solo, 'jump');
    down('ControlLeft', CONTROL);
    down('AltRight', ALT_GRAPH);
    expect(await first).toBe('AltRight');
    const second = rebind(world, Solo, 'jump');
    down('ControlLeft', CONTROL);
    vi.runAllTimers();
    expect(await second).toBe('ControlLeft');
  });

  test('leaves a real Ctrl alone: held, tapped, before AltGr, and with the Alt of a US layout', async () => {
    const { down, up, ticks } = await createKeyboard('Win32');
    down('ControlLeft', CONTROL);
    up('ControlLeft');
    expect(ticks(2)).toEqual(['ControlLeft', '']);
    for (const alt of [
      { key: 'Alt', altKey: true, timeStamp: 500 },
      { ...ALT_GRAPH, timeStamp: 600 },
    ]) {
      down('ControlLeft', CONTROL);
      down('AltRight', { ...alt, ctrlKey: true });
      expect(ticks(2)).toEqual(['ControlLeft AltRight', 'ControlLeft AltRight']);
      up('AltRight');
      ticks(1);
    }
    down('ControlLeft', CONTROL);
    expect(ticks(1)).toEqual(['ControlLeft']);
  });

  test('a Ctrl that goes down as the window loses focus, or input is detached, does not stick', async () => {
    const { view, detach, down, ticks } = await createKeyboard('Win32');
    for (const leave of [() => send(view, 'blur'), detach]) {
      down('ControlLeft', CONTROL);
      leave();
      vi.runAllTimers();
      expect(ticks(2)[1]).toBe('');
    }
  });
});

describe('a modifier whose keyup never comes', () => {
  test('two Shifts on Windows, which reports only the last release', async () => {
    const { down, up, ticks } = await createKeyboard('Win32');
    for (const code of ['ShiftLeft', 'ShiftRight']) down(code, { shiftKey: true });
    expect(ticks(1)).toEqual(['ShiftLeft ShiftRight']);
    up('ShiftRight');
    expect(ticks(1)).toEqual(['']);
  });

  const MODIFIERS = { ShiftRight: 'shiftKey', ControlLeft: 'ctrlKey', AltLeft: 'altKey', MetaLeft: 'metaKey' };
  test.each(['keydown', 'keyup', 'pointermove', 'pointerdown'])('is let go at the next %s', async (type) => {
    const { view, down, ticks } = await createKeyboard();
    for (const [code, flag] of Object.entries(MODIFIERS)) {
      down(code, { [flag]: true });
      send(view, type, { [flag]: true });
      expect(ticks(2)).toEqual([code, code]);
      send(view, type);
      expect(ticks(1)).toEqual(['']);
    }
  });

  test('flags say nothing of a modifier that is fed, made up by the page, or remapped', async () => {
    const { world, view, down, ticks } = await createKeyboard();
    feedControl(world, 'ShiftLeft', true);
    down('AltLeft', { altKey: true, isTrusted: false });
    down('ControlRight', { key: 'CapsLock' });
    send(view, 'pointermove');
    down('KeyW');
    expect(ticks(2)[1]).toBe('ShiftLeft ControlRight AltLeft KeyW');
  });
});

describe('a key that reports only one of its two edges is a tap', () => {
  test.each([
    ['Chrome and Safari', 'up'],
    ['Firefox', 'down'],
  ])('Caps Lock on macOS, on and off, in %s', async (_, off) => {
    const keyboard = await createKeyboard('MacIntel');
    for (const edge of ['down', off]) {
      keyboard[edge]('CapsLock');
      expect(keyboard.ticks(3)).toEqual(['CapsLock', '', '']);
    }
  });

  test('and can be bound', async () => {
    const { world, down, up } = await createKeyboard('MacIntel');
    for (const [edge, code] of [
      [down, 'CapsLock'],
      [up, 'CapsLock'],
      [up, 'PrintScreen'],
    ]) {
      const binding = rebind(world, Solo, 'jump');
      edge(code);
      expect(await binding).toBe(code);
    }
  });

  test('PrintScreen on Windows, which has only a keyup', async () => {
    const { up, ticks } = await createKeyboard('Win32');
    up('PrintScreen');
    expect(ticks(3)).toEqual(['PrintScreen', '', '']);
  });

  test('the mode keys of a Japanese keyboard on Windows', async () => {
    const { down, ticks } = await createKeyboard('Win32');
    down('Backquote', { key: 'Zenkaku' });
    expect(ticks(3)).toEqual(['Backquote', '', '']);
  });

  test.each(['CapsLock', 'PrintScreen'])('but %s is held where it reports both', async (code) => {
    const { down, up, ticks } = await createKeyboard();
    down(code);
    expect(ticks(2)).toEqual([code, code]);
    up(code);
    expect(ticks(3)).toEqual(['', '', '']);
  });
});

test('on macOS, a key released under Meta does not stick, even if the keyup of Meta is lost too', async () => {
  const { view, down, ticks } = await createKeyboard('MacIntel');
  down('KeyW');
  down('MetaLeft', { metaKey: true });
  down('Space', { metaKey: true });
  send(view, 'pointermove');
  expect(ticks(2)[1]).toBe('');
});

test('keys that an input method takes do not reach the game', async () => {
  const { view, down, ticks } = await createKeyboard();
  down('KeyW');
  ticks(1);
  down('KeyN', { key: 'Process', keyCode: 229 });
  send(view, 'compositionstart');
  down('KeyI', { isComposing: true });
  expect(ticks(2)).toEqual(['', '']);
});

test("the browser's menu lets go of the keys, unless the page keeps it shut", async () => {
  const { view, down, ticks } = await createKeyboard();
  down('KeyW');
  view.addEventListener('contextmenu', (event) => event.preventDefault(), { once: true });
  const afterMenu = () => (send(view, 'contextmenu'), vi.runAllTimers(), ticks(2)[1]);
  expect([afterMenu(), afterMenu()]).toEqual(['KeyW', '']);
});

test('the key that a rebinding takes does not press the focused button again', async () => {
  const { world, down, up } = await createKeyboard();
  const binding = rebind(world, Solo, 'jump');
  const events = [down('Enter'), down('Enter', { repeat: true }), up('Enter')];
  await binding;
  const onButton = { composedPath: () => [{ tagName: 'BUTTON' }] };
  events.push(down('Enter', onButton));
  expect(events.map((event) => event.defaultPrevented)).toEqual([true, true, true, false]);
});
