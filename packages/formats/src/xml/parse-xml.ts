import { quote } from '../file-error.ts';
import { recodeByGuess } from '../files/legacy-text.ts';
import { decodeText } from '../files/decode-text.ts';
import { narrowText, textHead } from '../files/text.ts';
import type { Reading } from '../reading.ts';
import { Element } from './element.ts';
import { resolveReferences, restoreControls } from './escapes.ts';

/** About what an element costs in memory. */
const ELEMENT_BYTES = 400;

/** A declared encoding counts only where the bytes are not valid as Unicode, since editors rarely update it. */
function decodeXml(reading: Reading): string {
  const bytes = narrowText(reading.expectText(reading.file.bytes));
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']((?!utf)[\w-]+)/i.exec(textHead(bytes, 200))?.[1];
  if (declared && /^(iso-8859-1|windows-1252|latin1)$/i.test(declared)) return decodeText(bytes);
  for (const encoding of declared ? ['utf-8', declared] : []) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      continue;
    }
  }
  return decodeText(reading.expectText(recodeByGuess(reading, bytes)));
}

class XmlParser {
  readonly #reading: Reading;
  readonly #text: string;
  #offset = 0;
  #line = 1;
  /** Where the line that `#line` counts ends. */
  #lineEnd: number;

  constructor(reading: Reading) {
    this.#reading = reading;
    this.#text = decodeXml(reading).replace(/\r\n?/g, '\n');
    this.#lineEnd = this.#text.indexOf('\n');
  }

  #here(): number {
    for (; this.#lineEnd >= 0 && this.#lineEnd < this.#offset; this.#line++) {
      this.#lineEnd = this.#text.indexOf('\n', this.#lineEnd + 1);
    }
    return this.#line;
  }

  #fail(reason: string): never {
    const isCutOff = !this.#text.includes('>', this.#offset);
    return this.#reading.fail(this.#here(), isCutOff ? `the file is cut off: ${reason}` : reason);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    const match = pattern.exec(this.#text);
    if (match) this.#offset = pattern.lastIndex;
    return match;
  }

  #takeUntil(end: string): string {
    const found = this.#text.indexOf(end, this.#offset);
    if (found < 0) this.#fail(`expected ${end}`);
    const text = this.#text.slice(this.#offset, found);
    this.#offset = found + end.length;
    return text;
  }

  #resolve(text: string): string {
    return resolveReferences(text, (reference) =>
      this.#fail(`${quote(reference)} is not a character reference; entities are not expanded`),
    );
  }

  #readTag(): Element {
    const line = this.#here();
    const tag = this.#take(/<([^\s<>/="'!]{1,100})/y) ?? this.#fail('expected the name of an element');
    this.#reading.reserve(line, ELEMENT_BYTES);
    const element = new Element(this.#reading, tag[1], line);
    for (let start; (start = this.#take(/\s+([^\s<>/="']+)\s*=\s*(["'])/y));) {
      const [, name, mark] = start;
      if (element.has(name)) element.fail(`has ${quote(name)} twice`);
      element.attributes.set(name, restoreControls(this.#resolve(this.#takeUntil(mark).replace(/[\t\n]/g, ' '))));
    }
    return element;
  }

  parse(): Element {
    const document = new Element(this.#reading, '', 1);
    const open = [document];
    while (this.#offset < this.#text.length) {
      const parent = open[open.length - 1];
      const next = this.#text.indexOf('<', this.#offset);
      if (next !== this.#offset) {
        parent.content += this.#resolve(this.#text.slice(this.#offset, next < 0 ? undefined : next));
        this.#offset = next < 0 ? this.#text.length : next;
      } else if (this.#take(/<!--/y)) this.#takeUntil('-->');
      else if (this.#take(/<\?/y)) this.#takeUntil('?>');
      else if (this.#take(/<!\[CDATA\[/y)) parent.content += this.#takeUntil(']]>');
      else if (this.#take(/<!DOCTYPE/iy)) {
        if (this.#takeUntil('>').includes('['))
          this.#fail('a DOCTYPE may not declare anything; entities are not expanded');
      } else if (this.#take(/<\//y)) {
        const tag = this.#takeUntil('>').trim();
        if (parent === document) this.#reading.fail(this.#here(), `${quote(tag)} is closed, but was never opened`);
        if (tag !== parent.tag) parent.fail(`is closed by ${quote(tag)} on line ${this.#here()}`);
        open.pop();
      } else {
        const element = this.#readTag();
        const end = this.#take(/\s*(\/?)>/y) ?? this.#fail(`expected name="value" or the end of <${element.tag}>`);
        parent.children.push(element);
        this.#reading.limit(element.line, 'nesting', open.length, 'levels');
        if (!end[1]) open.push(element);
      }
    }
    if (open.length > 1) this.#fail(`<${open[open.length - 1].tag}> is never closed`);
    document.children[1]?.fail('comes after the end of the document');
    return document.children[0] ?? this.#reading.fail(undefined, 'the file has no XML element');
  }
}

/** The root element of one of our own formats, once its name and version have been checked. */
export function parseXml(reading: Reading, tag: string, version: number): Element {
  const root = new XmlParser(reading).parse();
  if (root.tag !== tag) reading.fail(root.line, `this is XML, but not a Tickwork ${tag}: its root is <${root.tag}>`);
  const found = root.whole('version');
  if (found !== version) root.fail(`is of version ${found}, and this release reads version ${version}`);
  return root;
}
