// Placeholders are made of Unicode's noncharacters, which no format gives a meaning, and no heading's id keeps.

const [START, END] = ["\ufdd0", "\ufdd1"];
/** The sixteen noncharacters from this one on stand for the hexadecimal digits. */
const ZERO = 0xfde0;

const encode = (text: string): string =>
  Buffer.from(text)
    .toString("hex")
    .replace(/./g, (digit) => String.fromCharCode(ZERO + Number.parseInt(digit, 16)));

const decode = (digits: string): string =>
  Buffer.from(
    digits.replace(/./g, (digit) => (digit.charCodeAt(0) - ZERO).toString(16)),
    "hex",
  ).toString();

/**
 * Marks that stand for something in a text, and come through a format and other transforms unchanged. Each holds a key.
 * Those of one `kind`, a short name, are never taken for another's.
 * @example const maps = new Placeholders("map"); maps.replace(`<p>${maps.of("rome")}</p>`, (key) => `<b>${key}</b>`)
 */
export class Placeholders {
  /** Matches each of them, also in a link's address, where Markdown encodes it. It has no groups. */
  readonly pattern: RegExp;
  readonly #start: string;

  constructor(kind: string) {
    this.#start = START + encode(`${kind}\0`);
    const encoded = `${encodeURI(this.#start)}(?:%EF%B7%A[\\dA-F])*${encodeURI(END)}`;
    this.pattern = new RegExp(`${this.#start}[\ufde0-\ufdef]*${END}|${encoded}`, "g");
  }

  of(key: string): string {
    return this.#start + encode(key) + END;
  }

  replace(text: string, replace: (key: string) => string): string {
    return text.replace(this.pattern, (found) =>
      replace(decode(decodeURI(found).slice(this.#start.length, -1))),
    );
  }
}
