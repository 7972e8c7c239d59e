// Tells which legacy encoding some words are in. A model's names are too short for the usual detectors, so each
// encoding's reading is priced in bits, by how common its characters are in its languages, and the cheapest wins.
import { remember } from '../remember.ts';
import { decodeWindows1252 } from './decode-text.ts';

export const WESTERN = 'windows-1252';

interface Language {
  script: 'latin' | 'alphabet' | 'east-asian';
  /** The price of choosing it at all. */
  bias: number;
  /** The price of a letter, in lower case. Two numbers stand for the double-byte codes from one to the other. */
  prices: [bits: number, letters: string | [first: number, last: number]][];
}

const RUSSIAN: Language['prices'] = [
  [4, 'оеаинтсрвлк'],
  [5.5, 'мдпуяыгзбь'],
  [7.5, 'чйхжшюцщэфіїєё'],
];

const KANJI =
  '地表面体色材質床壁木金石水土草空白黒赤青緑黄顔髪目口手足頭肌服靴上下左右前後中大小本日人部屋根窓柱板車道建物形光影線球立方円新規画像';
const HANZI =
  '的一地面体色材木金石水土草空白黑红黄眼口手足皮衣服上下左右前后中大小本日人部房屋窗柱板道建物形光影球立方新像型模默象文件玻璃子';

const LANGUAGES: Record<string, Language> = {
  [WESTERN]: {
    script: 'latin',
    bias: 0,
    prices: [
      [5, 'éèàáäöüóíñçãßåø\xa0'],
      [7, 'êâôúõæîûùòìëïœ°²³©®™’‘“”–—«»×€µºª'],
    ],
  },
  shift_jis: {
    script: 'east-asian',
    bias: 2,
    prices: [
      [7, [0x829f, 0x8396]], // Kana.
      [7, 'ー・　'],
      [9, KANJI],
      [11, [0x824f, 0x829a]], // Wide digits and letters.
      [12.5, [0x889f, 0x9872]],
      [13, [0x8141, 0x817e]],
      [7.5, 'ｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ'],
    ],
  },
  gbk: {
    script: 'east-asian',
    bias: 2,
    prices: [
      [8.5, `${HANZI}质墙门顶图贴纹组对认层头发脸蓝绿树车线圆长创`],
      [12, [0xb0a1, 0xd7f9]],
      [13, '，。、：（）　'],
      [17, [0xd8a1, 0xf7fe]],
    ],
  },
  'windows-1251': { script: 'alphabet', bias: 3, prices: RUSSIAN },
  'euc-kr': {
    script: 'east-asian',
    bias: 4,
    prices: [
      [
        7.5,
        '가거고구그기나노니다대도드디라러레로루르리마머메모무미바버보부브비사서소수스시아어에오우유이자재제조주지체치카코크타터테토트티파포프하호',
      ],
      [
        9,
        '각간갈강건검경공관국금눈닥단동들란랑록른면명몸문물반발방배벽본붕빛산상색생선성손신안얼역영옷용원은을의인일장적전정중질집창처천철텍판한형화후흰',
      ],
      [13, [0xb0a1, 0xc8fe]],
    ],
  },
  big5: {
    script: 'east-asian',
    bias: 4,
    prices: [
      [8.5, `${HANZI}體質牆門頂圖貼紋組對預設層頭髮臉紅黃藍綠樹車線圓長後`],
      [12.5, [0xa440, 0xc67e]],
      [13, '，。、：（）　'],
    ],
  },
  'windows-1250': {
    script: 'latin',
    bias: 4,
    prices: [
      [5, 'áéíóýěščřžłąęśżćőöü'],
      [7, 'ůúńźňťďľôäűăâîşţđ'],
    ],
  },
  'windows-1254': {
    script: 'latin',
    bias: 4,
    prices: [
      [4, 'ı'],
      [5, 'şğüöçİ'],
    ],
  },
  'euc-jp': {
    script: 'east-asian',
    bias: 7,
    prices: [
      [7, [0xa4a1, 0xa5f6]], // Kana.
      [7, 'ー・　'],
      [9, KANJI],
      [12.5, [0xb0a1, 0xcfd3]],
    ],
  },
  'windows-1253': {
    script: 'alphabet',
    bias: 7,
    prices: [
      [4, 'αοιετνρκς'],
      [5.5, 'σηυπμλίόάέγ'],
      [7.5, 'ήύώωδθχφβξζψ'],
    ],
  },
  'windows-1255': {
    script: 'alphabet',
    bias: 7,
    prices: [
      [4, 'יוהלרתאמב'],
      [6, 'שנםדקעחפכסגטןצזךףץ'],
    ],
  },
  'windows-1256': {
    script: 'alphabet',
    bias: 7,
    prices: [
      [4, 'اليمونرتبة'],
      [6.5, 'دعسهكفقأجحشصطخزإىضغثذءئظآپچگک'],
    ],
  },
  'windows-874': {
    script: 'alphabet',
    bias: 7,
    prices: [
      [4.5, 'านรอกเงมยลวั่้ีิ'],
      [6.5, 'ดทสตะปบคหแพขจไใโชุูื็์ำึผถซศษธภณญฟฮ'],
    ],
  },
  ibm866: { script: 'alphabet', bias: 8, prices: RUSSIAN },
  'koi8-r': { script: 'alphabet', bias: 8, prices: RUSSIAN },
};

export const LEGACY_ENCODINGS: readonly string[] = Object.keys(LANGUAGES);

/** An encoding's trail bytes may be ASCII, so ASCII has a price too. */
const ASCII_BITS = 5;
const RARE_BITS = { latin: 15, alphabet: 14, 'east-asian': 21 };

const decoderOf = remember((encoding: string) => new TextDecoder(encoding));

/** Bytes that the encoding does not allow become U+FFFD. */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Some versions of Node read Windows-1252 as Latin-1.
  return encoding === WESTERN ? decodeWindows1252(bytes) : decoderOf(encoding).decode(bytes);
}

function decodeRange(encoding: string, [first, last]: [number, number]): string[] {
  const lowestTrail = encoding === 'shift_jis' || encoding === 'big5' ? 0x40 : 0xa1;
  const bytes: number[] = [];
  for (let code = first; code <= last; code++) if ((code & 255) >= lowestTrail) bytes.push(code >> 8, code & 255, 10);
  return decodeAs(encoding, Uint8Array.from(bytes)).split('\n');
}

const pricesOf = remember((encoding: string) => {
  const prices = new Map<string, number>();
  for (const [bits, letters] of LANGUAGES[encoding].prices.toReversed()) {
    for (const letter of typeof letters === 'string' ? letters : decodeRange(encoding, letters))
      prices.set(letter, bits);
  }
  prices.delete('\ufffd');
  return prices;
});

const count = (word: string, pattern: RegExp): number => word.match(pattern)?.length ?? 0;

function priceOf(encoding: string, word: string): number {
  const { script } = LANGUAGES[encoding];
  const prices = pricesOf(encoding);
  let bits = 0;
  for (const letter of word) {
    bits +=
      letter < '\x80' ? ASCII_BITS : (prices.get(letter) ?? prices.get(letter.toLowerCase()) ?? RARE_BITS[script]);
  }
  bits += 40 * count(word, /[\ufffd\x80-\x9f\p{Co}]/gu);
  if (script !== 'east-asian')
    bits += 1.5 * count(word, /(?![A-Z])\p{Lu}/gu) + 6 * count(word, /\p{Ll}(?![A-Z])\p{Lu}/gu);
  bits += 6 * count(word, /\p{L}[²³¹º©®™«»](?=\p{L})/gu);
  // Accented letters stand among plain ones, and other scripts keep to themselves.
  if (script === 'latin') return bits + 3 * count(word, /[^ -~](?=[^ -~])/g) + 4 * count(word, /[^ -~](?=[^ -~]{2})/g);
  return bits + 5 * count(word, /[a-z](?=[^ -~])|[^ -~](?=[a-z])/gi);
}

/** One Chinese or Korean character in ten is valid UTF-8 too, for some other letter. `text` is the word read as that. */
export function isUtf8ByChance(word: Uint8Array, text: string, encoding: string): boolean {
  if (LANGUAGES[encoding]?.script !== 'east-asian' || /[\u0800-\uffff]/.test(text)) return false;
  const bits = priceOf(encoding, decodeAs(encoding, word));
  return LEGACY_ENCODINGS.every((other) => other === encoding || LANGUAGES[other].bias + priceOf(other, text) > bits);
}

/** The encodings that the words can be in, the likeliest first. */
export function rankEncodings(words: readonly Uint8Array[]): string[] {
  const priced = LEGACY_ENCODINGS.map((encoding) => ({
    encoding,
    bits: words.reduce((sum, word) => sum + priceOf(encoding, decodeAs(encoding, word)), LANGUAGES[encoding].bias),
  }));
  return priced.sort((a, b) => a.bits - b.bits).map(({ encoding }) => encoding);
}
