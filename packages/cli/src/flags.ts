export interface Flag<Value> {
  help: string;
  short?: string;
  /** Absent for a switch. */
  value?: {
    placeholder: string;
    /** What a good value is, to finish "must be …". */
    expected: string;
    /** Undefined for a bad value. */
    parse(text: string): Value | undefined;
  };
}

export type Point = [number, number, number];

/** What the flags of all the commands can set. */
export interface Options {
  output?: string;
  size?: [width: number, height: number];
  camera?: Point;
  target?: Point;
  /** Degrees. */
  fov?: number;
  background?: string;
  coloration?: string;
  /** Seconds. */
  timeout?: number;
  clip?: string;
  time?: number;
  scene?: string;
  encoding?: string;
  json?: true;
  config?: string;
  port?: number;
  'no-open'?: true;
}

/** The longest side of a texture that every WebGPU device allows. */
export const MAX_IMAGE_SIDE = 8192;

export const DEFAULTS = { size: [1024, 768], fov: 35, background: '#30343c', timeout: 120, port: 4710 } as const;

/** Decimal only: `Number` alone would take an empty string for 0. */
function parseNumber(text: string): number | undefined {
  return /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) && Number.isFinite(Math.fround(Number(text)))
    ? Number(text)
    : undefined;
}

function word(placeholder: string): Flag<string>['value'] {
  return { placeholder, expected: 'given', parse: (text) => text || undefined };
}

function number(placeholder: string, expected: string, accepts: (value: number) => boolean): Flag<number>['value'] {
  const parse = (text: string): number | undefined => {
    const value = parseNumber(text);
    return value !== undefined && accepts(value) ? value : undefined;
  };
  return { placeholder, expected, parse };
}

const POINT: Flag<Point>['value'] = {
  placeholder: 'X,Y,Z',
  expected: 'three numbers, such as -1,2,3.5',
  parse(text) {
    const numbers = text.split(',').map(parseNumber);
    return numbers.length === 3 && !numbers.includes(undefined) ? (numbers as Point) : undefined;
  },
};

const SIZE: Flag<[number, number]>['value'] = {
  placeholder: 'WxH',
  expected: `a width and a height from 1 to ${MAX_IMAGE_SIDE}, such as 800x600`,
  parse(text) {
    const [, width, height] = (/^(\d+)[x×](\d+)$/i.exec(text) ?? []).map(Number);
    return [width, height].every((side) => side >= 1 && side <= MAX_IMAGE_SIDE) ? [width, height] : undefined;
  },
};

export const FLAGS: { [Name in keyof Required<Options>]: Flag<Options[Name]> } = {
  output: { short: 'o', value: word('OUT.png'), help: 'The image to write.' },
  size: { value: SIZE, help: `In pixels. Default: ${DEFAULTS.size.join('x')}.` },
  camera: { value: POINT, help: 'Where the camera stands. By default it frames the model.' },
  target: { value: POINT, help: "What it looks at. Default: the model's middle." },
  fov: {
    value: number('DEGREES', 'above 0 and below 180', (degrees) => degrees > 0 && degrees < 180),
    help: `The vertical field of view. Default: ${DEFAULTS.fov}.`,
  },
  background: {
    value: word('CSS-COLOUR'),
    help: `Any CSS colour, "transparent" or "sky". Default: ${DEFAULTS.background}.`,
  },
  coloration: { value: word('NAME'), help: "One of the model's colorations (glTF material variants)." },
  timeout: {
    value: number('SECONDS', 'above 0 and at most 86400', (seconds) => seconds > 0 && seconds <= 86_400),
    help: `How long Chrome may take. Default: ${DEFAULTS.timeout}.`,
  },
  clip: { value: word('NAME-OR-INDEX'), help: 'Poses the model in this clip. Indices start at 0.' },
  time: {
    value: number('SECONDS', 'a number of seconds', () => true),
    help: 'How far into the clip, or into the first clip. Default: 0.',
  },
  scene: { value: word('NAME-OR-INDEX'), help: 'Which scene of a glTF file, or which model of a pack.' },
  encoding: { value: word('NAME'), help: 'That of text which is not UTF-8, such as shift_jis. Default: detected.' },
  json: { help: 'Prints JSON, and nothing else.' },
  config: { value: word('FILE'), help: 'Default: tickwork-viewer.json beside the model, or else in this folder.' },
  port: {
    value: number('NUMBER', 'a whole number from 0 to 65535', (port) => (port & 0xffff) === port),
    help: `Default: ${DEFAULTS.port}, or any free port if that is taken.`,
  },
  'no-open': { help: 'Prints the address without opening a browser.' },
};
