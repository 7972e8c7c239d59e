import { defineEvent, defineResource, resource, type World } from 'tickwork';

export type Outcome = 'playing' | 'won' | 'ran-down' | 'sank';

/** Seconds that a fully wound spring lasts. */
export const FULL_SPRING = 45;

/** How the game stands. The spring does not run down until somebody has moved. */
export const Quest = defineResource('Quest', () => ({
  outcome: 'playing' as Outcome,
  started: false,
  spring: FULL_SPRING,
  cogs: 0,
}));

export function isLost(world: World): boolean {
  const { outcome } = resource(world, Quest);
  return outcome === 'ran-down' || outcome === 'sank';
}

export const CogFound = defineEvent<{ player: number }>('CogFound');
export const QuestEnded = defineEvent<{ outcome: Outcome }>('QuestEnded');
