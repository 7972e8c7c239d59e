// Runs in the page under test, and says in words what is wrong with its layout.
const CONTROLS = 'a, button, select, input, summary, .tickwork-touch-stick, .tickwork-touch-button';
const BLOCKS =
  '.panel, dialog, .tickwork-touch-stick, .tickwork-touch-button, .tickwork-message, main > :is(nav, header, figure, pre)';
/** These are meant to scroll, so what is in them need only come into view. */
const SCROLLERS = 'main > nav, pre';

const nameOf = (node) => `${node.className || node.localName} "${node.textContent.trim().slice(0, 20)}"`;

/** Under a dialog, nothing else is meant to be in reach. */
function listShown(selector) {
  const dialog = document.querySelector('dialog[open]');
  return [...document.querySelectorAll(selector)].filter(
    (node) => node.checkVisibility({ visibilityProperty: true }) && (!dialog || dialog.contains(node)),
  );
}

function isWithin(box, { left, top, right, bottom }) {
  return box.left >= left - 1 && box.top >= top - 1 && box.right <= right + 1 && box.bottom <= bottom + 1;
}

function isOnTop(node) {
  const { left, top, width, height } = node.getBoundingClientRect();
  const points = [0.2, 0.5, 0.8].flatMap((x) => [0.2, 0.5, 0.8].map((y) => [left + x * width, top + y * height]));
  return points.every(([x, y]) => node.contains(document.elementFromPoint(x, y)));
}

/** Whether all of the element can be seen as the page is now. */
export function isInView(selector) {
  const node = document.querySelector(selector);
  return isOnTop(node) && isWithin(node.getBoundingClientRect(), node.parentElement.getBoundingClientRect());
}

/** `target` is the least size of a control, and `insets` are the margins that a notch and a home bar take. */
export function findLayoutFaults(target, { top = 0, right = 0, bottom = 0, left = 0 } = {}) {
  const safe = { left, top, right: innerWidth - right, bottom: innerHeight - bottom };
  const faults = [];
  const { scrollWidth, scrollHeight } = document.documentElement;
  if (scrollWidth > innerWidth || scrollHeight > innerHeight) faults.push('the page scrolls');

  const blocks = listShown(BLOCKS);
  blocks.forEach((block, index) => {
    const box = block.getBoundingClientRect();
    // A panel with no background may reach under a notch, as long as its contents do not.
    const isBare = getComputedStyle(block).backgroundColor === 'rgba(0, 0, 0, 0)' && block.matches('.panel');
    for (const part of isBare ? block.children : [block])
      if (!isWithin(part.getBoundingClientRect(), safe)) faults.push(`${nameOf(part)} is off the screen`);
    const overflows = block.scrollWidth > block.clientWidth + 1 || block.scrollHeight > block.clientHeight + 1;
    if (overflows && !block.matches(SCROLLERS)) faults.push(`${nameOf(block)} is cut off`);
    for (const other of blocks.slice(index + 1)) {
      const its = other.getBoundingClientRect();
      const across = Math.min(box.right, its.right) - Math.max(box.left, its.left);
      const down = Math.min(box.bottom, its.bottom) - Math.max(box.top, its.top);
      if (across > 1 && down > 1 && !block.contains(other)) faults.push(`${nameOf(block)} overlaps ${nameOf(other)}`);
    }
  });

  const controls = listShown(CONTROLS);
  if (controls.length === 0) faults.push('there are no controls');
  for (const control of controls) {
    if (control.closest(SCROLLERS)) control.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    const { width, height } = control.getBoundingClientRect();
    if (Math.min(width, height) < target - 0.5) faults.push(`${nameOf(control)} is ${width} by ${height}`);
    if (!isOnTop(control)) faults.push(`${nameOf(control)} is covered`);
  }
  return faults;
}

/** The name of what has the focus, and whether the player can see that it has. */
export function describeFocus() {
  const node = document.activeElement;
  const { outlineStyle, outlineWidth } = getComputedStyle(node);
  const isOnScreen = isWithin(node.getBoundingClientRect(), {
    left: 0,
    top: 0,
    right: innerWidth,
    bottom: innerHeight,
  });
  return {
    name:
      node === document.body ? '' : (node.ariaLabel ?? node.labels?.[0]?.firstChild.textContent ?? node.textContent),
    isMarked: outlineStyle !== 'none' && parseFloat(outlineWidth) >= 2 && isOnScreen,
  };
}
