import { expect, test } from 'vitest';
import { adviseVisitor } from '../src/features/webgpu-advice.ts';

const [WINDOWS, MAC, LINUX] = ['Windows NT 10.0; Win64; x64', 'Macintosh; Intel Mac OS X 10_15_7', 'X11; Linux x86_64'];
const IPHONE = 'iPhone; CPU iPhone OS 18_6 like Mac OS X';
const chrome = (system: string, version: number, more = '') =>
  `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${version}.0.0.0 Safari/537.36 ${more}`;
const firefox = (system: string, version: number) =>
  `Mozilla/5.0 (${system}; rv:${version}.0) Gecko/20100101 Firefox/${version}.0`;
const webkit = (system: string, product: string) =>
  `Mozilla/5.0 (${system}) AppleWebKit/605.1.15 (KHTML, like Gecko) ${product} Safari/605.1.15`;

test.each([
  ['plain http', chrome(WINDOWS, 150), { isSecure: false }, /https or localhost/, /Update/],
  ['old Chrome', chrome(WINDOWS, 109), {}, /Update Chrome to version 113/, /Edge|Safari/],
  ['Edge, no adapter', chrome(WINDOWS, 150, 'Edg/150.0'), { hasApi: true }, /edge:\/\/settings.*driver/, /Chrome/],
  ['Chrome on a Mac, no adapter', chrome(MAC, 150), { hasApi: true }, /chrome:\/\/settings/, /driver/],
  ['Chrome on ChromeOS', chrome('X11; CrOS x86_64 14541.0.0', 150), { hasApi: true }, /update the system/, /Linux/],
  ['Chrome, turned off', chrome(WINDOWS, 150), {}, /chrome:\/\/gpu/, /Update/],
  ['Chrome on Linux', chrome(LINUX, 150), { hasApi: true }, /Vulkan.*chrome:\/\/flags/, /Safari/],
  ['old Chrome on Android', chrome('Linux; Android 10; K', 119), {}, /Chrome 121/, /flags/],
  ['Chrome on Android', chrome('Linux; Android 10; K', 150), { hasApi: true }, /Android 12/, /flags|Chrome/],
  ['a web view on Android', chrome('Linux; Android 14; K; wv', 150), {}, /Open this page in Chrome/, /flags/],
  ['Firefox on Android', firefox('Android 15; Mobile', 150), {}, /Open this page in Chrome/, /about:config/],
  ['old Firefox', firefox(WINDOWS, 140), {}, /Update Firefox to version 141/, /Chrome/],
  ['Firefox on a Mac', firefox(MAC, 144), {}, /Apple silicon/, /about:config/],
  ['Firefox on Linux', firefox(LINUX, 153), {}, /dom\.webgpu\.enabled/, /Update/],
  ['Firefox, no adapter', firefox(WINDOWS, 150), { hasApi: true }, /hardware acceleration/, /about:config/],
  ['old Safari', webkit(MAC, 'Version/18.5'), {}, /macOS 26/, /iOS|Lockdown/],
  ['new Safari', webkit(MAC, 'Version/26.1'), {}, /macOS 26.*Lockdown/, /iOS/],
  ['Safari, no adapter', webkit(MAC, 'Version/26.1'), { hasApi: true }, /Quit the browser/, /Update/],
  ['an old iPhone', webkit(IPHONE, 'Version/18.6 Mobile/15E148'), {}, /iOS 26/, /Chrome|Firefox/],
  ['a new iPhone', webkit(IPHONE, 'Version/26.0 Mobile/15E148'), {}, /Lockdown/, /Update/],
  ['Chrome on an iPhone', webkit(IPHONE, 'CriOS/150.0 Mobile/15E148'), {}, /Every browser.*iOS 26/, /Chrome/],
  ['Firefox on an iPhone', webkit(IPHONE, 'FxiOS/150.0 Mobile/15E148'), {}, /iOS 26/, /Firefox/],
  ['an iPad that says it is a Mac', webkit(MAC, 'Version/17.4'), { maxTouchPoints: 5 }, /iPad/, /macOS/],
  ['something else', '', {}, /Chrome, Edge, Firefox or Safari/, /Update/],
])('the advice for %s', (_, userAgent, more, wanted, unwanted) => {
  const advice = adviseVisitor({ userAgent, maxTouchPoints: 0, isSecure: true, hasApi: false, ...more });
  expect(advice).toMatch(wanted);
  expect(advice).not.toMatch(unwanted);
});
