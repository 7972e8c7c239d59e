import { fileURLToPath } from 'node:url';
import { emulateDevice, findLayoutFaults, lacksBrowser, openTab, SCREENS, type Tab } from '@tickwork/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { state } from './page.ts';

describe.skipIf(lacksBrowser())('the inspector in Chromium', () => {
  let tab: Tab;
  let tower: number;
  let lantern: number;
  const read = (entity?: number) => tab.call<ReturnType<typeof state>>('state', entity);
  const find = (selector: string) => tab.page.locator(selector);
  const labelled = (label: string) => tab.page.getByLabel(label, { exact: true });
  const enter = async (label: string, text: string) => {
    await labelled(label).fill(text);
    await labelled(label).press('Enter');
  };
  const open = async () => {
    await tab.page.keyboard.press('Backquote');
    await find('.row').first().waitFor();
  };

  beforeAll(async () => {
    tab = await openTab(fileURLToPath(new URL('page.ts', import.meta.url)), { width: 1100, height: 680 });
    ({ tower, lantern } = await tab.call<{ tower: number; lantern: number }>('start', 0));
  });
  afterAll(() => tab.close());

  it('is downloaded at the first press of its key, and shows names as text', async () => {
    const fetched: string[] = [];
    tab.page.on('request', (request) => fetched.push(request.url()));
    expect(await find('[data-tickwork]').count()).toBe(0);
    await open();
    expect(fetched.join()).toContain('panel');
    expect(await find('.row .label').allTextContents()).toContain('<img src=x onerror=console.error(1)>');
    expect(await find('img').count()).toBe(0);
  });

  it('shows the time of each system, and what was drawn', async () => {
    await find('.system:has-text("spin")').waitFor();
    expect(await find('.figures div:has-text("Triangles") dd').textContent()).toBe('48');
  });

  it('pauses and steps', async () => {
    await labelled('Pause').click();
    const { tick } = await read();
    await labelled('Step').click();
    expect(await read()).toMatchObject({ paused: true, tick: tick + 1 });
  });

  it('selects what is clicked in the picture, opens the tree at it, and changes no state', async () => {
    const { hash } = await read();
    const { x, y } = await tab.call<{ x: number; y: number }>('onScreen', lantern);
    await tab.page.mouse.click(x, y);
    expect(await read()).toMatchObject({ selected: lantern, hash });
    expect(await find('.row[aria-selected=true][aria-level="2"] .label').textContent()).toBe('Lantern');
    await labelled('Entities').press('ArrowLeft');
    expect((await read()).selected).toBe(tower);
    await labelled('Entities').press('ArrowDown');
  });

  it('edits a component of the game, a transform and a name, and refuses what does not fit', async () => {
    await enter('speed', '2.5');
    await enter('position 0', '1.5');
    await enter('Name', 'Lamp `1`');
    await labelled('Name').press('Backquote');
    const drawn = [1.5, expect.closeTo(1.7), 0];
    expect(await read(lantern)).toMatchObject({ speed: 2.5, name: 'Lamp `1`', drawn, isOpen: true });
    await enter('turns', '300');
    await enter('parent', String(lantern));
    expect(await find('.property .fault:visible').allTextContents()).toEqual([
      expect.stringContaining('cannot go under itself'),
      'Expected a whole number from 0 to 255.',
    ]);
  });

  it('scrubs back and forth with the mouse, and resumes from there', async () => {
    await tab.call('step', 120);
    const present = await read();
    await find(`.readout:has-text("${present.tick.toLocaleString('en')}")`).waitFor();
    const { x, y, width, height } = (await labelled('Timeline').boundingBox())!;
    const { mouse } = tab.page;
    await mouse.move(x + width / 2, y + height / 2);
    await mouse.down();
    const past = await read();
    expect(past.tick).toBeLessThan(present.tick - 30);
    await mouse.move(x + width + 5, y);
    expect(await read()).toMatchObject({ tick: present.tick, hash: present.hash });
    await mouse.move(x + width / 2, y + height / 2);
    await mouse.up();
    expect(await read()).toMatchObject({ tick: past.tick, hash: past.hash });
    await labelled('Resume').click();
    await expect.poll(async () => (await read()).tick, { timeout: 20_000 }).toBeGreaterThan(past.tick);
    await find('.timeline:not(.past)').waitFor();
  });

  const expectRunning = async () => {
    const { tick } = await read();
    await expect.poll(async () => (await read()).tick, { timeout: 60_000 }).toBeGreaterThan(tick);
  };

  it('keeps a focused field live, without fighting what is typed', async () => {
    const laps = labelled('laps');
    const expectLive = async () => {
      const wanted = (await read(lantern)).laps + 5;
      await expect.poll(async () => Number(await laps.inputValue()), { timeout: 60_000 }).toBeGreaterThan(wanted);
    };
    await laps.selectText();
    await expectLive();
    await tab.page.keyboard.type('70');
    const shown = await find('.readout b').textContent();
    await expect.poll(() => find('.readout b').textContent(), { timeout: 60_000 }).not.toBe(shown);
    await tab.page.keyboard.type('0000');
    expect(await laps.inputValue()).toBe('700000');
    await tab.page.keyboard.press('Enter');
    expect((await read(lantern)).laps).toBeGreaterThanOrEqual(700_000);
    await expectLive();
    await tab.page.keyboard.type('x');
    await tab.page.keyboard.press('Escape');
    await expectLive();
    await laps.blur();
  });

  it('says that the game is paused after it closes, unless the game paused itself', async () => {
    await labelled('Pause').click();
    await labelled('Close').click();
    expect(await find('.badge:visible b').textContent()).toBe('Paused');
    await find('.badge :text("Resume")').click();
    await expectRunning();
    expect(await find('[data-tickwork]').count()).toBe(0);

    await open();
    await tab.call('setPaused', true);
    await labelled('Close').click();
    expect([await find('[data-tickwork]').count(), (await read()).paused]).toEqual([0, true]);
    await tab.call('setPaused', false);
    await open();
  });

  it('shows the error of a system, undoes the failed tick, and goes on once the value is mended', async () => {
    const { tick, laps } = await read(lantern);
    await enter('speed', '13');
    expect(await find('.error:visible .fault').textContent()).toMatch(/"countLaps" failed.*<b>unlucky<\/b>/);
    const failed = await read(lantern);
    expect([failed.paused, failed.laps - laps]).toEqual([true, failed.tick - tick]);
    for (const button of ['Step', 'Resume']) {
      await labelled(button).click();
      await find('.error:visible').waitFor();
      expect(await read(lantern)).toEqual(failed);
    }
    await labelled('Close').click();
    expect(await find('.badge:visible b').textContent()).toBe('Stopped by an error');
    await find('.badge :text("Inspect")').click();
    await labelled('Step back').click();
    expect([(await read(lantern)).speed, await find('.error').isVisible()]).toEqual([2.5, false]);
    await labelled('Resume').click();
    await expectRunning();
    expect(tab.errors.splice(0)).toEqual(Array(3).fill(expect.stringContaining('unlucky')));
  });

  it('shows an error of a frame, which came while it was closed, and goes on', async () => {
    await labelled('Close').click();
    await Promise.all([tab.page.waitForEvent('pageerror'), tab.call('setSpeed', lantern, 666)]);
    expect(await find('.badge:visible b').textContent()).toBe('Stopped by an error');
    await open();
    expect(await find('.error:visible .fault').textContent()).toContain('too fast to show');
    await enter('speed', '1');
    await labelled('Resume').click();
    await expectRunning();
    expect(tab.errors.splice(0)).toEqual([expect.stringContaining('too fast to show')]);
  });

  it("shows plugins' panels for as long as they are there, and the error of one that throws", async () => {
    expect(await find('.plugins').isVisible()).toBe(false);
    await tab.call('addPanels');
    await find('.plugins :text("Selected: Lamp")').waitFor();
    expect(await find('.plugins .fault:visible').allTextContents()).toEqual(['out of order']);
    expect(await findLayoutFaults(tab.page, '.card')).toEqual([]);
    await find('.plugins :text("Stop it")').click();
    expect((await read(lantern)).speed).toBe(0);
    await expectRunning();
    await tab.call('dropPanels');
    await find('.plugins').waitFor({ state: 'hidden' });
  });

  it('lets go of a despawned entity, closes, and leaves nothing behind', async () => {
    await find('.row:has-text("Ground")').click();
    await tab.call('despawn', (await read()).selected);
    await find('.advice').waitFor();
    await tab.page.keyboard.press('Backquote');
    expect(await find('[data-tickwork]').count()).toBe(0);
    await open();
    await tab.call('dispose');
    await tab.page.keyboard.press('Backquote');
    expect(await find('[data-tickwork]').count()).toBe(0);
  });

  describe('with local state and every kind of field', () => {
    let made: { door: number; marker: number; paint: number };
    beforeAll(async () => {
      ({ tower } = await tab.call<{ tower: number }>('start', 0));
      made = await tab.call('addDoor');
      await tab.call('setPaused', true);
    });

    it('shows and edits each field for what it is', async () => {
      const { hash } = await read();
      await tab.call('select', made.door);
      expect([await labelled('locked').isChecked(), await labelled('sign').inputValue()]).toEqual([true, 'Keep out']);
      expect(await labelled('material').textContent()).toBe('material paint');
      await labelled('material').focus();
      expect((await labelled('material').locator('option').allTextContents()).join()).toMatch(
        /^none(,material [^,]+){5}$/,
      );
      expect((await read()).hash).toBe(hash);

      await labelled('locked').uncheck();
      await labelled('style').selectOption('glass');
      await enter('sign', 'Come in');
      await enter('opener', 'Marker');
      expect(await find('.property .fault:visible').textContent()).toContain('is local');
      await enter('opener', 'Tower');
      await labelled('handle').focus();
      await labelled('handle').selectOption('material paint');
      const expected = { locked: 0, style: 2, sign: 'Come in', opener: tower, handle: made.paint };
      expect(await tab.call('readDoor', made.door)).toEqual(expected);
      expect(await find('summary:has(.local)').textContent()).toBe('Glowlocal');
      await find('.link:text("Tower")').click();
      expect((await read()).selected).toBe(tower);
    });

    it('marks a local entity under its shared parent, and leaves it out of the timeline', async () => {
      await tab.call('step', 5);
      const present = await read();
      await labelled('Step back').click();
      await tab.call('select', made.marker);
      expect(await find('.row[aria-level="2"]:has(.local:visible) .label').allTextContents()).toEqual(['Marker']);
      expect(await find('.entity h2 .note').textContent()).toBe(`local entity ${made.marker}`);
      await enter('position 1', '2');
      await labelled('Step back').click();
      expect((await read(made.marker)).drawn).toEqual([2, 2.5, 0]);
      await labelled('Timeline').press('End');
      expect(await read()).toMatchObject({ tick: present.tick, hash: present.hash });
    });
  });

  it('lists and searches 100,000 entities with a handful of elements', async () => {
    await tab.call('start', 100_000);
    await open();
    await labelled('Entities').evaluate((list) => list.scrollTo(0, 22 * 70_004));
    await find('.row:has-text("Villager 70000")').waitFor();
    expect(await find('.row').count()).toBeLessThan(30);
    await enter('Search', 'villager 9999');
    expect(await find('.tree h2 .note').textContent()).toBe('19 found');
    expect(await labelled('Name').inputValue()).toBe('Villager 9999');
  });

  it('is worked with the keyboard alone', async () => {
    ({ lantern } = await tab.call<{ lantern: number }>('start', 0));
    const { keyboard } = tab.page;
    const tabTo = async (label: string) => {
      const isThere = () => labelled(label).evaluate((control) => control.matches(':focus-visible'));
      for (let presses = 0; presses < 150 && !(await isThere()); presses++) await keyboard.press('Tab');
    };
    await open();
    await tabTo('Search');
    await keyboard.type('lantern\n');
    await tabTo('speed');
    await keyboard.type('4\n');
    await tabTo('Pause');
    await keyboard.press('Space');
    const { tick } = await read();
    await keyboard.press('Tab');
    await keyboard.press('Enter');
    expect(await read(lantern)).toMatchObject({ speed: 4, paused: true, tick: tick + 1 });
  });

  it('fits a phone and a desktop, and is worked by touch alone', async () => {
    const device = await emulateDevice(tab.page);
    await device.become(SCREENS[0]);
    ({ lantern } = await tab.call<{ lantern: number }>('start', 0));
    await device.touch(...[100, 200, 300].map((x) => ({ x, y: 200 })));
    await device.touch();
    await device.tap('.row:has-text("Tower") .twisty');
    await device.tap('.row:has-text("Lantern")');
    await device.tap('.tabs :text("Components")');
    await enter('speed', '13');
    await find('.error:visible').waitFor();
    for (const screen of SCREENS) {
      await device.become(screen);
      expect(await findLayoutFaults(tab.page, '.card'), `${screen.width}`).toEqual([]);
      expect(
        await findLayoutFaults(tab.page, '.timeline > :is(button, input), .tabs button', screen.touch ? 32 : 0),
      ).toEqual([]);
      expect((await labelled('Timeline').boundingBox())!.width).toBeGreaterThan(250);
      expect((await labelled('position 0').boundingBox())!.width).toBeGreaterThan(60);
    }
    await device.become(SCREENS[1]);
    await device.tap('.tabs :text("Performance")');
    await find('.figures:visible').waitFor();
    await device.tap('[aria-label=Close]');
    await find('.badge:visible').waitFor();
    expect(await findLayoutFaults(tab.page, '.badge button', 32)).toEqual([]);
    expect(tab.errors.splice(0)).toEqual([expect.stringContaining('unlucky')]);
  });

  it('has logged no error', () => {
    expect(tab.errors).toEqual([]);
  });
});
