import { element } from './dom.ts';

/** Shows one line, in place of the last. The style sheet fades it, later if it is an error. */
export function notify(message: string | Error): void {
  const isError = message instanceof Error;
  document.querySelector('.notice')?.remove();
  const role = isError ? 'alert' : 'status';
  document.body.append(element('p', { className: 'panel notice', role }, isError ? message.message : message));
}
