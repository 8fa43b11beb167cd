/**
 * Finds the parts of a compiler's message in its plain text: the colours that the compiler would give them, and the prose that
 * may wrap. GCC and Clang use much the same layout. A line of any other shape is left as it is.
 */
import { colourExcerpt, paint, type Colour, type MessageLine } from './compiler-excerpt.ts';

const LEVELS: Record<string, Colour> = { error: 'red', warning: 'yellow', note: 'green', help: 'cyan' };
const HEADLINE = /^(\S+:\d+: |\S+\(\d+,\d+\): |\S+ - )?((error|warning|note|help)(?:\[\w+\]| [A-Z]+\d+)?): /;
const LOCATION = /^ *(-->|:::) /;
const FOOTNOTE = /^( *= )(\w+): /;
const EXCERPT = /^(?: *\d+ [|+~-]| +\||\.\.\.)(?= |$)/;
const CLOSING = /^(Some errors have|For more information about) /;

export function layOutMessage(texts: string[]): MessageLine[] {
  const lines = texts.map((text): MessageLine => ({ text, styles: [] }));
  let level: Colour = 'red';
  let excerpt: MessageLine[] = [];
  /** Whether a line of no known shape continues a sentence. After Clang's headline it is source code. */
  let isInProse = false;

  for (const line of [...lines, { text: '', styles: [] }]) {
    const { text } = line;
    if (EXCERPT.test(text)) {
      excerpt.push(line);
      isInProse = false;
      continue;
    }
    colourExcerpt(excerpt, level);
    excerpt = [];

    const [headline, location, footnote] = [HEADLINE, LOCATION, FOOTNOTE].map((pattern) => pattern.exec(text));
    if (headline) {
      const [whole, place = '', label = '', name = ''] = headline;
      const isMain = name === 'error' || name === 'warning';
      level = LEVELS[name] ?? level;
      if (isMain) paint(line, 0, text.length, 'bold');
      paint(line, place.length, place.length + label.length, `bold ${level}`);
      line.proseStart = isMain || place ? 0 : whole.length;
      isInProse = !place;
    } else if (location) {
      paint(line, text.search(/\S/), location[0].length - 1, 'bold blue');
      line.proseStart = location[0].length;
      isInProse = false;
    } else if (footnote) {
      const [whole, sign = ''] = footnote;
      paint(line, text.search(/\S/), sign.length - 1, 'bold blue');
      paint(line, sign.length, whole.length - 2, 'bold');
      line.proseStart = whole.length;
      isInProse = true;
    } else if (CLOSING.test(text)) {
      paint(line, 0, text.length, 'bold');
      line.proseStart = 0;
    } else if (text.trim() === '') isInProse = false;
    else if (isInProse) line.proseStart = text.search(/\S/);
  }
  return lines;
}
