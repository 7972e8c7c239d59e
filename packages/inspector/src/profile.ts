export interface SystemTime {
  readonly stage: string;
  readonly name: string;
  /** For one run, on average. */
  milliseconds: number;
}

export interface Profile {
  add(stage: string, name: string, milliseconds: number): void;
  /** The systems that have run, slowest first, averaged since the last call. */
  take(): SystemTime[];
}

/** Browsers round their clocks to as much as a millisecond, so only an average over many runs says anything. */
export function createProfile(): Profile {
  const stages = new Map<string, Map<string, SystemTime & { total: number; runs: number }>>();
  return {
    add(stage, name, milliseconds) {
      let systems = stages.get(stage);
      if (!systems) stages.set(stage, (systems = new Map()));
      let system = systems.get(name);
      if (!system) systems.set(name, (system = { stage, name, milliseconds: 0, total: 0, runs: 0 }));
      system.total += milliseconds;
      system.runs++;
    },
    take() {
      for (const systems of stages.values()) {
        // A stage that is paused keeps its last figures. In one that runs, a system that did not has been removed.
        if (![...systems.values()].some(({ runs }) => runs > 0)) continue;
        for (const [name, system] of systems) {
          if (system.runs === 0) systems.delete(name);
          else Object.assign(system, { milliseconds: system.total / system.runs, total: 0, runs: 0 });
        }
      }
      return [...stages.values()]
        .flatMap((systems) => [...systems.values()])
        .sort((a, b) => b.milliseconds - a.milliseconds);
    },
  };
}
