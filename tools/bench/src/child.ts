import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Runs a script beside this one in a fresh process, and resolves to the message that it sends. */
export function runChild<Message>(script: string, args: string[]): Promise<Message> {
  const child = fork(fileURLToPath(new URL(script, import.meta.url)), args, {
    execArgv: ['--import', 'tsx', '--expose-gc', '--max-old-space-size=8192'],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  return new Promise((resolve, reject) => {
    let message: Message | undefined;
    child.once('message', (sent) => (message = sent as Message));
    child.once('close', (code) =>
      message === undefined ? reject(new Error(`${args.join(' ')} failed with code ${code}.`)) : resolve(message),
    );
  });
}
