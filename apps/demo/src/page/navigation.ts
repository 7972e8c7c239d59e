import { element } from './dom.ts';

const PAGES = {
  index: 'Game',
  crowd: 'Crowd',
  devices: 'Input',
  trees: 'Collision',
  gallery: 'Examples',
  hardware: 'Hardware',
};

export function showNavigation(current: keyof typeof PAGES): void {
  const links = Object.entries(PAGES).map(([page, title]) =>
    element('a', { href: `./${page}.html`, ariaCurrent: page === current ? 'page' : null }, title),
  );
  document.body.prepend(
    element('nav', { className: 'panel site', ariaLabel: 'Site' }, element('b', {}, 'Tickwork'), ...links),
  );
}
