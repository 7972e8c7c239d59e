// ZBrush writes vertex colours in comments: `#MRGB`, then the mask, red, green and blue of each vertex, in hexadecimal.
import type { Reading } from '../reading.ts';
import { Rows } from './rows.ts';

/** Colours that follow the vertices that they belong to. */
interface Block {
  line: number;
  /** The number of vertices before it. */
  vertices: number;
  /** Its first row in the colours. */
  first: number;
}

export class Polypaint {
  readonly #reading: Reading;
  readonly #colors: Rows<Int32Array>;
  readonly #blocks: Block[] = [];
  /** The numbers of vertices at which an object or group began. */
  readonly #boundaries = new Set<number>();

  constructor(reading: Reading) {
    this.#reading = reading;
    this.#colors = new Rows(reading, Int32Array, 0);
  }

  markBoundary(vertices: number): void {
    this.#boundaries.add(vertices);
  }

  /** Takes what follows `#MRGB` on a line. */
  addLine(text: string, line: number, vertices: number): void {
    const digits = text.replace(/[\s\0]/g, '');
    if (digits.length % 8 > 0 || /[^\da-f]/i.test(digits)) {
      return this.#reading.warn(line, 'an #MRGB line is ignored: expected eight hexadecimal digits for each vertex');
    }
    if (this.#blocks.at(-1)?.vertices !== vertices) this.#blocks.push({ line, vertices, first: this.#colors.count });
    for (let at = 0; at < digits.length; at += 8) {
      const color = Number.parseInt(digits.slice(at + 2, at + 8), 16);
      this.#colors.add(color >> 16, (color >> 8) & 255, color & 255);
    }
  }

  /** Calls `paint` with each painted vertex and its sRGB colour from 0 to 255. */
  apply(vertexCount: number, paint: (vertex: number, color: Int32Array) => void): void {
    const colors = this.#colors;
    let vertex = 0;
    this.#blocks.forEach(({ line, vertices, first }, index) => {
      const end = this.#blocks[index + 1]?.first ?? colors.count;
      // Objects before this one may have no paint.
      const start = vertices - (end - first);
      if (start > vertex && this.#boundaries.has(start)) vertex = start;
      if (vertex + end - first > vertexCount) this.#reading.warn(line, 'there are more #MRGB colours than vertices');
      for (let row = first; row < end && vertex < vertexCount; row++)
        paint(vertex++, colors.data.subarray(row * 3, row * 3 + 3));
    });
  }
}
