/** Reads the searchable text of a built page, section by section, without building a tree. */
import { Parser } from 'htmlparser2';
import { CODE_END, CODE_START, withoutMarkers, type SectionText } from '../../shared/search/record.ts';

export interface Section extends SectionText {
  /** The heading's id; empty for the top of the page. */
  id: string;
}

/** `title` is an SVG's tooltip and `annotation` a formula's source: neither is seen on the page. */
const INVISIBLE = new Set(['script', 'style', 'template', 'title', 'annotation']);
const HEADINGS = new Set(['h2', 'h3', 'dt']);
const CODE = new Set(['code', 'pre', 'samp']);
/** Any other element separates the words before and after it. */
const INLINE = new Set(
  'a abbr b bdi bdo cite code data del dfn em i ins kbd mark q s samp small span strong sub time tspan u var wbr'.split(
    ' ',
  ),
);

/** The state that applies to the text inside an open element. */
interface Scope {
  indexed: boolean;
  ignored: boolean;
  code: boolean;
  separatesWords: boolean;
  /** Collects the text of a title or heading. If unset, text goes to the body of the current section. */
  target?: string[] | undefined;
}

export function readSections(html: string): Section[] {
  if (!html.includes('data-pagefind-body')) return [];
  const title: string[] = [];
  let current = { id: '', heading: [] as string[], body: [] as string[], defines: [] as string[] };
  const drafts = [current];
  const outer: Scope[] = [];
  let scope: Scope = { indexed: false, ignored: false, code: false, separatesWords: false };
  let hasBody = false;

  function write(text: string): void {
    if (!scope.ignored) (scope.target ?? (scope.indexed ? current.body : undefined))?.push(text);
  }

  new Parser({
    onopentag(name, attributes) {
      const parent = scope;
      outer.push(parent);
      scope = {
        indexed: parent.indexed || 'data-pagefind-body' in attributes,
        ignored:
          parent.ignored || INVISIBLE.has(name) || 'data-pagefind-ignore' in attributes || 'hidden' in attributes,
        code: parent.code || CODE.has(name),
        separatesWords: !INLINE.has(name) || 'data-line' in attributes,
        target: parent.target,
      };
      if (scope.ignored) return;
      hasBody ||= scope.indexed;
      if (name === 'h1' && title.length === 0) scope.target = title;
      if (scope.indexed && !scope.code && HEADINGS.has(name) && attributes.id) {
        current = { id: attributes.id, heading: [], body: [], defines: [] };
        drafts.push(current);
        scope.target = current.heading;
      }
      const headword = attributes['data-term'];
      if (name === 'dfn' && scope.indexed && headword) current.defines.push(withoutMarkers(headword));
      if (scope.separatesWords) write(' ');
      if (scope.code && !parent.code) write(CODE_START);
    },
    ontext: (text) => write(withoutMarkers(text)),
    onclosetag() {
      const parent = outer.pop() ?? scope;
      if (scope.code && !parent.code) write(CODE_END);
      if (scope.separatesWords) write(' ');
      scope = parent;
    },
  }).end(html);

  if (!hasBody) return [];
  const pageTitle = joinText(title);
  return drafts.map(({ id, heading, body, defines }) => ({
    id,
    pageTitle,
    heading: joinText(heading),
    body: joinText(body),
    defines,
  }));
}

function joinText(parts: string[]): string {
  return parts
    .join('')
    .replace(/\s+/g, ' ')
    .replaceAll(`${CODE_START} `, ` ${CODE_START}`)
    .replaceAll(` ${CODE_END}`, `${CODE_END} `)
    .replace(/ {2,}/g, ' ')
    .trim();
}
