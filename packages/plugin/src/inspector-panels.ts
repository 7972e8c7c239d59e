import { checkOptionNames, perWorld, type Entity, type World } from '@tickwork/core';

export interface InspectorPanelContext {
  /** The entity that is selected in the inspector. */
  readonly selected: Entity | null;
  /** Call it after the panel has changed the world, so that the timeline drops the ticks that no longer follow. */
  noteEdit(): void;
}

export interface InspectorPanel {
  readonly title: string;
  /** Fills the panel's element, which starts empty and is the same each time. It runs about ten times a second while it can be seen. */
  update(element: HTMLElement, context: InspectorPanelContext): void;
}

const panelsOf = perWorld(() => new Set<InspectorPanel>());

/** Gives the inspector a panel. In a game with no inspector it is never called. Returns a function that takes it away. */
export function addInspectorPanel(world: World, panel: InspectorPanel): () => void {
  checkOptionNames('addInspectorPanel', panel, ['title', 'update']);
  if (typeof panel.title !== 'string' || !panel.title || typeof panel.update !== 'function')
    throw new Error('addInspectorPanel: a panel needs a title and an update function.');
  const panels = panelsOf(world);
  panels.add(panel);
  return () => void panels.delete(panel);
}

/** In the order they were added, for a tool that shows them. */
export function listInspectorPanels(world: World): InspectorPanel[] {
  return [...panelsOf(world)];
}
