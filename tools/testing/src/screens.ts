import type { Page } from 'playwright-core';

export interface Screen {
  width: number;
  height: number;
  touch: boolean;
}

/** A phone held each way, and a desktop. */
export const SCREENS: readonly Screen[] = [
  { width: 390, height: 844, touch: true },
  { width: 844, height: 390, touch: true },
  { width: 1920, height: 1080, touch: false },
];

export interface Device {
  become(screen: Screen): Promise<void>;
  /** Puts fingers on these points, or moves them there. With none, it lifts them all. */
  touch(...points: { x: number; y: number }[]): Promise<void>;
  /** Scrolls to the first match, and taps its middle. */
  tap(selector: string): Promise<void>;
}

/** Lets a Chromium page change its screen and take real touches. */
export async function emulateDevice(page: Page): Promise<Device> {
  const session = await page.context().newCDPSession(page);
  let fingers = 0;
  const device: Device = {
    async become({ width, height, touch }) {
      await session.send('Emulation.setTouchEmulationEnabled', { enabled: touch, maxTouchPoints: 5 });
      await page.setViewportSize({ width, height });
    },
    async touch(...points) {
      const type = points.length === 0 ? 'touchEnd' : points.length > fingers ? 'touchStart' : 'touchMove';
      fingers = points.length;
      await session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map((at, id) => ({ ...at, id })) });
    },
    async tap(selector) {
      const target = page.locator(selector).first();
      await target.scrollIntoViewIfNeeded();
      const { x, y, width, height } = (await target.boundingBox())!;
      // The time stamps are given, so that a busy machine does not make a long press of it.
      const timestamp = Date.now() / 1000;
      const touchPoints = [{ x: x + width / 2, y: y + height / 2 }];
      await Promise.all([
        session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints, timestamp }),
        session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [], timestamp: timestamp + 0.03 }),
      ]);
    },
  };
  return device;
}

/** Describes each visible match that leaves the window, overlaps another, or is lower than `minHeight` CSS pixels. */
export function findLayoutFaults(page: Page, selector: string, minHeight = 0): Promise<string[]> {
  return page.locator(selector).evaluateAll((elements, least) => {
    const shown = elements
      .filter((element) => element.checkVisibility())
      .map((element) => ({
        name: element.id || element.ariaLabel || element.className,
        box: element.getBoundingClientRect(),
      }));
    const { scrollWidth, scrollHeight } = document.documentElement;
    const faults = shown.length === 0 ? ['nothing matches'] : [];
    if (scrollWidth > innerWidth || scrollHeight > innerHeight) faults.push('the page scrolls');
    shown.forEach(({ name, box }, index) => {
      if (Math.min(box.left, box.top, innerWidth - box.right, innerHeight - box.bottom) < -0.5)
        faults.push(`${name} leaves the window`);
      if (box.height < least) faults.push(`${name} is only ${box.height} high`);
      for (const { name: otherName, box: other } of shown.slice(0, index)) {
        const across = Math.min(box.right, other.right) - Math.max(box.left, other.left);
        const down = Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top);
        if (across > 0.5 && down > 0.5) faults.push(`${name} overlaps ${otherName}`);
      }
    });
    return faults;
  }, minHeight);
}
