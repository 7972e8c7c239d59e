export const DUALSHOCK = 'Wireless Controller (STANDARD GAMEPAD Vendor: 054c Product: 09cc)';

/** What a browser reports for a pad at rest. */
export function makePad(index, { id = DUALSHOCK, mapping = 'standard', buttons = 17, axes = 4, ...rest } = {}) {
  return {
    index,
    id,
    mapping,
    connected: true,
    axes: new Array(axes).fill(0),
    buttons: Array.from({ length: buttons }, () => ({ pressed: false, value: 0 })),
    ...rest,
  };
}

export function makeRawPad(index, options = {}) {
  return makePad(index, { id: '045e-028e-Microsoft X-Box 360 pad', mapping: '', buttons: 11, axes: 8, ...options });
}

export function press(pad, button, value = 1) {
  pad.buttons[button] = { pressed: value > 0.1, value };
}
