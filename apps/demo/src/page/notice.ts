import { element } from './dom.ts';

/** Shows one line in place of the last, in `.notices` if there is one. The style sheet fades it, an error later. */
export function notify(message: string | Error): void {
  const isError = message instanceof Error;
  document.querySelector('.notice')?.remove();
  const role = isError ? 'alert' : 'status';
  const place = document.querySelector('.notices') ?? document.body;
  place.append(element('p', { className: 'panel notice', role }, isError ? message.message : message));
}
