// Saving, and everything that would throw a run away. Each of those asks first.
import { afterTick, onRestore, readActions, resource, type App } from 'tickwork';
import { Controls } from '../game/controls.ts';
import { COGS } from '../game/layout.ts';
import { isLost, Quest } from '../game/quest.ts';
import { timePlugin } from '../game/time.ts';
import { notify } from '../page/notice.ts';
import { dialogPlugin } from './dialogs.ts';
import { loadSave, readStoredSave, storeSave } from './saves.ts';

export interface Run {
  save(): void;
  load(): void;
  restart(): void;
}

/** Seconds of play since a save or a load that can be left behind without a question. */
const SAFE_SECONDS = 3;

export function runPlugin(app: App): Run {
  const { world } = app;
  const time = app.use(timePlugin);
  const dialogs = app.use(dialogPlugin);
  /** The game's time when it was last the same as the save. */
  let savedAt: number | undefined;
  let isLeaving = false;
  /** Saves and loads take turns, so that a load finds the save that was asked for before it. */
  let work: Promise<unknown> = Promise.resolve();

  function isUnderWay(): boolean {
    const { started, outcome } = resource(world, Quest);
    return started && outcome === 'playing';
  }

  function isUnsaved(): boolean {
    return isUnderWay() && (savedAt === undefined || Math.abs(world.time.elapsed - savedAt) > SAFE_SECONDS);
  }

  function ask(question: string, yes: string, proceed: () => void): void {
    const { cogs } = resource(world, Quest);
    dialogs.ask(question, `This run will end, with ${cogs} of ${COGS.length} cogs found.`, yes, proceed);
  }

  function enqueue(job: () => Promise<void> | void): void {
    work = work.then(job).catch(notify);
  }

  async function saveNow(): Promise<void> {
    if (isLost(world)) return notify('A lost game is not saved. Go back first.');
    const { elapsed } = world.time;
    notify('Saving…');
    notify(await storeSave(app));
    savedAt = elapsed;
  }

  function offerToLoad(): Promise<void> | void {
    const bytes = readStoredSave();
    if (!bytes) return notify('There is no saved game yet.');
    const loadNow = async (): Promise<void> => {
      await loadSave(app, bytes);
      savedAt = world.time.elapsed;
      notify('Loaded.');
    };
    return isUnsaved() ? ask('Load the saved game?', 'Load it', () => enqueue(loadNow)) : loadNow();
  }

  function restart(): void {
    if (isUnderWay()) ask('Start again?', 'Start again', time.restart);
    else time.restart();
  }

  onRestore(world, () => {
    if (!time.rewinding) savedAt = undefined;
  });

  // A restart forgets that the key is down, so `pressed` would fire again in the new game.
  let wasHeld = false;
  app.addSystem('late', function readRestartAction() {
    if (world.time.rerunning) return;
    const isHeld = [0, 1].some((player) => readActions(world, Controls, player).restart.held);
    if (isHeld && !wasHeld && !dialogs.isOpen) afterTick(world, restart);
    wasHeld = isHeld;
  });

  // Phones ignore `beforeunload`, so the page's own links ask by themselves.
  addEventListener('click', (event) => {
    const link = (event.target as Element).closest?.('a');
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
    if (!link || opensElsewhere || !isUnsaved()) return;
    event.preventDefault();
    ask('Leave the island?', 'Leave', () => {
      isLeaving = true;
      location.assign(link.href);
    });
  });
  addEventListener('beforeunload', (event) => {
    if (isUnsaved() && !isLeaving) event.preventDefault();
  });
  addEventListener('pageshow', () => (isLeaving = false));

  return { save: () => enqueue(saveNow), load: () => enqueue(offerToLoad), restart };
}
