// What a visitor who has no WebGPU can do about it. The browser's name chooses only the words, never what is drawn.

export interface Visitor {
  userAgent: string;
  /** An iPad says that it is a Mac, but a Mac has no touch screen. */
  maxTouchPoints: number;
  isSecure: boolean;
  /** The browser has `navigator.gpu`, so it is an adapter that is missing. */
  hasApi: boolean;
}

function thisVisitor(): Visitor {
  const { userAgent = '', maxTouchPoints = 0, gpu } = globalThis.navigator ?? {};
  return { userAgent, maxTouchPoints, isSecure: globalThis.isSecureContext !== false, hasApi: gpu !== undefined };
}

const RESTART = 'The browser has it, but could not reach the graphics chip. Quit the browser and open this page again.';
const LOCKDOWN = 'Lockdown Mode turns it off. If that is on, exclude this site from it.';

/** Every browser on iOS is Safari's engine, so changing browsers does not help. */
function adviseIos({ hasApi }: Visitor, safari: number): string {
  if (hasApi) return RESTART;
  if (safari >= 26) return LOCKDOWN;
  return 'Every browser on an iPhone or iPad needs iOS 26 or later for it. Update in Settings, under General, Software Update.';
}

function adviseSafari({ hasApi }: Visitor, version: number): string {
  if (hasApi) return RESTART;
  const advice =
    'Safari has it from version 26, on macOS 26 or later. Update macOS, or open this page in Chrome or Edge.';
  return version >= 26 ? `${advice} ${LOCKDOWN}` : advice;
}

function adviseAndroid({ userAgent }: Visitor, chrome: number): string {
  if (!chrome || /; wv\)|SamsungBrowser/.test(userAgent)) return 'Open this page in Chrome, on Android 12 or later.';
  if (chrome < 121) return 'Update your browser. On Android it needs Chrome 121 or later, and Android 12 or later.';
  return 'It needs Android 12 or later, and a graphics chip that the browser supports. Update the system, or try another device.';
}

function adviseFirefox({ userAgent, hasApi }: Visitor, version: number): string {
  if (hasApi)
    return 'Firefox found no graphics card to use. Turn on hardware acceleration in Settings, under Performance, and update your graphics driver.';
  const enable = 'Set dom.webgpu.enabled to true in about:config, or open this page in Chrome or Edge.';
  if (userAgent.includes('Windows')) return version < 141 ? 'Update Firefox to version 141 or later.' : enable;
  if (userAgent.includes('Macintosh'))
    return 'Update Firefox, which has it on Macs with Apple silicon. On an Intel Mac, open this page in Chrome or Edge.';
  return `Firefox may have it turned off on this system. ${enable}`;
}

function adviseChromium({ userAgent, hasApi }: Visitor, version: number): string {
  const [name, scheme] = userAgent.includes('Edg/') ? ['Edge', 'edge'] : ['Chrome', 'chrome'];
  if (version < 113) return `Update ${name} to version 113 or later.`;
  if (userAgent.includes('Linux'))
    return `On Linux, ${name} turns it on for only some graphics cards. Update it, or enable "Unsafe WebGPU Support" and "Vulkan" in ${scheme}://flags.`;
  if (!hasApi)
    return `It has been turned off in ${name}, perhaps by an extension or an administrator. See ${scheme}://gpu.`;
  const update = userAgent.includes('Windows') ? 'your graphics driver' : 'the system';
  return `${name} found no graphics card to use. Turn on graphics acceleration in ${scheme}://settings/system, and update ${update}.`;
}

export function adviseVisitor(visitor: Visitor = thisVisitor()): string {
  const { userAgent, maxTouchPoints, isSecure } = visitor;
  const [chrome, firefox, safari] = [/Chrome\/(\d+)/, /Firefox\/(\d+)/, /Version\/(\d+).*Safari/].map((pattern) =>
    Number(pattern.exec(userAgent)?.[1] ?? 0),
  );
  const isIpad = userAgent.includes('Macintosh') && maxTouchPoints > 1 && !chrome && !firefox;
  if (!isSecure) return 'Browsers offer it only to pages on https or localhost.';
  if (isIpad || /iPhone|iPad/.test(userAgent)) return adviseIos(visitor, safari);
  if (userAgent.includes('Android')) return adviseAndroid(visitor, chrome);
  if (firefox) return adviseFirefox(visitor, firefox);
  if (chrome) return adviseChromium(visitor, chrome);
  if (safari && userAgent.includes('Macintosh')) return adviseSafari(visitor, safari);
  return 'Please open it in a current version of Chrome, Edge, Firefox or Safari.';
}
