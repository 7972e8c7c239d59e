import type { World } from 'tickwork';
import { listInspectorPanels, type InspectorPanel, type InspectorPanelContext } from 'tickwork/plugin';
import { element, setText, type View } from './dom.ts';

/** A panel that throws shows its error, and stops neither the inspector nor the game. */
function createSection(panel: InspectorPanel, context: InspectorPanelContext): View {
  const content = element('div', 'content');
  const fault = element('p', { className: 'fault', role: 'alert' });
  const root = element('details', { open: true }, element('summary', {}, panel.title), content, fault);
  return {
    root,
    update() {
      if (!root.open) return;
      try {
        panel.update(content, context);
        setText(fault, '');
      } catch (error) {
        setText(fault, error instanceof Error ? error.message : String(error));
      }
    },
  };
}

/** The panels that plugins have added. With none, the card is hidden. */
export function createPluginsView(world: World, context: InspectorPanelContext): View {
  const list = element('div', 'scroll');
  const root = element('section', 'card plugins', element('h2', {}, 'Plugins'), list);
  const sections = new Map<InspectorPanel, View>();

  function update(): void {
    const panels = listInspectorPanels(world);
    for (const [panel, section] of sections) {
      if (panels.includes(panel)) continue;
      section.root.remove();
      sections.delete(panel);
    }
    for (const panel of panels.filter((added) => !sections.has(added))) {
      const section = createSection(panel, context);
      sections.set(panel, section);
      list.append(section.root);
    }
    root.hidden = panels.length === 0;
    // On a small screen, another card may be in its place.
    if (root.offsetParent) for (const section of sections.values()) section.update();
  }

  return { root, update };
}
