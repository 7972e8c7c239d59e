import { fork, type Serializable } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface Child {
  /** Sends the request, if there is one, and resolves to the child's next message. */
  ask<Answer>(request?: Serializable): Promise<Answer>;
  /** Closes the channel, and waits for the child to end. */
  close(): Promise<void>;
}

/** Starts a script beside this one in a fresh process. */
export function startChild(script: string, args: string[]): Child {
  const child = fork(fileURLToPath(new URL(script, import.meta.url)), args, {
    execArgv: ['--import', 'tsx', '--expose-gc', '--max-old-space-size=8192'],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const ended = new Promise((resolve) => child.once('exit', (code, signal) => resolve(code ?? signal)));
  return {
    ask: (request) =>
      new Promise((resolve, reject) => {
        const fail = async (): Promise<void> =>
          reject(new Error(`${script} ${args.join(' ')} ended with ${String(await ended)}.`));
        if (!child.connected) return void fail();
        child.once('disconnect', fail).once('message', (answer) => {
          child.off('disconnect', fail);
          resolve(answer as never);
        });
        if (request !== undefined) child.send(request);
      }),
    async close() {
      if (child.connected) child.disconnect();
      await ended;
    },
  };
}
