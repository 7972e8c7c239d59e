export function toCodes(text: string): Uint16Array {
  return Uint16Array.from({ length: text.length }, (_, index) => text.charCodeAt(index));
}

export function fromCodes(codes: Uint16Array): string {
  return Array.from(codes, (code) => String.fromCharCode(code)).join('');
}
