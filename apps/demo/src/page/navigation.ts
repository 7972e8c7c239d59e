import { element } from './dom.ts';

const PAGES = {
  index: 'Game',
  crowd: 'Crowd',
  devices: 'Input',
  trees: 'Collision',
  gallery: 'Examples',
  hardware: 'Hardware',
};

export function showNavigation(current: keyof typeof PAGES): HTMLElement {
  const links = Object.entries(PAGES).map(([page, title]) =>
    element('a', { href: `./${page}.html`, ariaCurrent: page === current ? 'page' : null }, title),
  );
  const name = element('b', {}, 'Tickwork');
  const navigation = element('nav', { className: 'panel site', ariaLabel: 'Site' }, name, ...links);
  document.body.prepend(navigation);
  return navigation;
}
