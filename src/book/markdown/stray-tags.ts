import type { Html, Root } from 'mdast';
import { locate, error, warning, type Location, type Problem } from '../problem.ts';
import { isKnownTag, needsClosingTag } from './html.ts';
import { MAX_NESTING, tooDeep } from './limits.ts';
import { walk } from './walk.ts';

const TAG_CANDIDATE =
  /<!--|<(\/?)([A-Za-z][\w-]*)((?:\s(?:=\s*"[^"]*"|=\s*'[^']*'|[^<>"'])*)?\/?)>|<|^[ \t]*(```|~~~)/gm;
const BLOCK_PARENT = /^(root|blockquote|listItem|footnoteDefinition)$/;
const RAW_TEXT = /^(script|style|textarea)$/;
/** HTML lets these go unclosed. */
const OPTIONAL_END_TAG = /^(li|d[td]|t[rdh]|t(head|body|foot)|colgroup|option|optgroup|r[tp])$/;

/** A `<` in an `html` node. */
interface TagCandidate {
  node: Html;
  index: number;
  tag: string;
  name: string;
  isMarkup: boolean;
  /** 1 for an opening tag that is closed, and -1 for its closing tag. */
  depthChange?: number;
}

/**
 * Markdown reads the `<i>` of `Vec<i>` as a tag, which a browser would not show. This turns every unmatched tag back
 * into text, so that only complete elements remain.
 */
export function keepStrayTagsAsText(file: string, tree: Root, problems: Problem[]): void {
  const found: { node: Html; isBlock: boolean; candidates: TagCandidate[] }[] = [];
  const open = new Map<string, TagCandidate[]>();
  const isOpen = (name: string): boolean => (open.get(name)?.length ?? 0) > 0;
  const placeOf = (node: Html, index: number): Location => {
    const at = locate(file, node);
    const lines = node.value.slice(0, index).split('\n').length - 1;
    return lines === 0 ? at : { file, line: at.line + lines, column: 1 };
  };

  function scan(node: Html, isBlock: boolean): TagCandidate[] {
    const candidates: TagCandidate[] = [];
    const fail = (rule: string, index: number, message: string, hint: string): TagCandidate[] => {
      problems.push(error(rule, placeOf(node, index), message, hint));
      return candidates;
    };
    TAG_CANDIDATE.lastIndex = 0;
    for (let match; (match = TAG_CANDIDATE.exec(node.value));) {
      const { 0: tag, 1: slash, 2: name = '', 3: rest = '', 4: fence, index } = match;
      if (fence) {
        if (isOpen('pre')) continue;
        const message = 'This fence is read as part of the HTML above it, so it is not a listing.';
        return fail('fence-in-html', index, message, 'Leave a blank line before the fence.');
      }
      if (tag === '<!--') {
        const end = node.value.indexOf('-->', index + 2);
        if (end < 0) return fail('unclosed-comment', index, 'This comment is not closed.', 'End it with -->.');
        if (node.value.slice(index + 4, end).includes('<!--')) {
          const message = 'This comment is not closed before the next one starts, so it hides the text between them.';
          problems.push(warning('unclosed-comment', placeOf(node, index), message, 'End it with -->.'));
        }
        TAG_CANDIDATE.lastIndex = end;
        continue;
      }
      const candidate: TagCandidate = { node, index, tag, name, isMarkup: false };
      candidates.push(candidate);
      if (!isKnownTag(name)) continue;
      if (!needsClosingTag(name))
        candidate.isMarkup = Boolean(slash) || /^(br|hr|wbr)$/.test(name) || /[=/]/.test(rest);
      else if (rest.endsWith('/')) candidate.isMarkup = true;
      else if (slash) {
        const opening = open.get(name)?.pop();
        if (!opening) continue;
        Object.assign(opening, { isMarkup: true, depthChange: 1 });
        Object.assign(candidate, { isMarkup: true, depthChange: -1 });
      } else {
        const isInList = OPTIONAL_END_TAG.test(name) && ['table', 'ul', 'ol', 'dl', 'select', 'ruby'].some(isOpen);
        // An unclosed `<dfn>` stays a tag, so that `readTerms` can report it.
        candidate.isMarkup = name === 'dfn' || isInList || (name === 'p' && isBlock);
        if (!open.has(name)) open.set(name, []);
        open.get(name)?.push(candidate);
        if (RAW_TEXT.test(name))
          TAG_CANDIDATE.lastIndex = Math.max(node.value.indexOf(`</${name}`, index), TAG_CANDIDATE.lastIndex);
      }
    }
    return candidates;
  }

  walk(tree, (node, parent) => {
    if (node.type !== 'html') return;
    const isBlock = BLOCK_PARENT.test(parent.type);
    found.push({ node, isBlock, candidates: scan(node, isBlock) });
  });

  let depth = 0;
  for (const { node, isBlock, candidates } of found) {
    for (const { depthChange = 0 } of candidates)
      if ((depth += depthChange) > MAX_NESTING) throw tooDeep(node.position?.start.offset);
    const unclosed = candidates.find(
      ({ isMarkup, tag, name }) => !isMarkup && isKnownTag(name) && /=\s*["']/.test(tag),
    );
    if (unclosed) {
      const message = `This \`<${unclosed.name}>\` is not closed, so it is shown as text.`;
      const hint = `Close it with </${unclosed.name}>, or put it in backticks.`;
      problems.push(warning('unclosed-tag', placeOf(node, unclosed.index), message, hint));
    }
    if (!isBlock && candidates[0]?.isMarkup === false) Object.assign(node, { type: 'text' });
    else node.value = escapeStrayTags(node.value, candidates);
  }
}

function escapeStrayTags(html: string, candidates: TagCandidate[]): string {
  let [result, done] = ['', 0];
  for (const { index, tag, name, isMarkup } of candidates) {
    result += html.slice(done, index);
    done = index + tag.length;
    if (!isMarkup) result += tag.replaceAll('<', '&lt;');
    // A browser ignores the slash of `<a id="x"/>`, and would put the rest of the page inside it.
    else result += tag.endsWith('/>') && needsClosingTag(name) ? `${tag.slice(0, -2)}></${name}>` : tag;
  }
  return result + html.slice(done);
}
