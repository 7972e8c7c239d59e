export { browserPath, inFirefox, lacksBrowser, launchBrowser } from './browser.ts';
export { dataPath, lacksData } from './data.ts';
export { callInJavaScriptCore } from './javascriptcore.ts';
export { emulateDevice, findLayoutFaults, SCREENS, type Device, type Screen } from './screens.ts';
export { serve, serveModule, type Server } from './server.ts';
export { openTab, readPicture, type Picture, type Tab } from './tab.ts';
export { loadWithThree } from './three-gltf.ts';
