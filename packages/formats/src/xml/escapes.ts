// XML cannot hold most control characters even as references, so they are spelt `_x0007_`, as in Office Open XML.

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const NAMES: Record<string, string> = {
  '<': 'lt',
  '>': 'gt',
  '&': 'amp',
  '"': 'quot',
  '\t': '#9',
  '\n': '#10',
  '\r': '#13',
};

export function escapeAttribute(text: string): string {
  return text.replace(/[<>&"\p{Cc}\p{Cs}\ufffe\uffff]|_(?=x[\dA-F]{4})/gu, (character) => {
    const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    return character in NAMES ? `&${NAMES[character]};` : `_x${code}_`;
  });
}

/** Replaces character references and the five built-in entities. Any other is passed to `fail`. */
export function resolveReferences(text: string, fail: (reference: string) => never): string {
  return text.replace(/&([^\s&;]{0,40})(;?)/g, (reference, name: string, end: string) => {
    const code = /^#(x[\da-f]+|\d+)$/i.test(name) ? Number(name.replace('#', '0')) : Infinity;
    if (end && code <= 0x10ffff) return String.fromCodePoint(code);
    return end && Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : fail(reference);
  });
}

export function restoreControls(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
