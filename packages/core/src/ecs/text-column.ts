import type { ListColumn } from './list-column.ts';

/** The column of a `text` field. It keeps UTF-16 code units, so every string comes back as it was. */
export class TextColumn {
  readonly #units: ListColumn;

  constructor(units: ListColumn) {
    this.#units = units;
  }

  get(entity: number): string {
    let text = '';
    for (const unit of this.#units.get(entity)) text += String.fromCharCode(unit);
    return text;
  }

  set(entity: number, text: string): void {
    if (typeof text !== 'string') throw new Error(`A text field takes a string, not ${String(text)}.`);
    this.#units.resize(entity, text.length);
    const units = this.#units.get(entity);
    for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
  }
}
