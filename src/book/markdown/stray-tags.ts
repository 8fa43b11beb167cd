import type { Html, Root } from 'mdast';
import { locate, error, warning, type Location, type Problem } from '../problem.ts';
import { isKnownTag, needsClosingTag } from './html.ts';
import { MAX_NESTING, tooDeep } from './limits.ts';
import { walk } from './walk.ts';

const ANGLE = /<!--|<(\/?)([A-Za-z][\w-]*)((?:\s(?:=\s*"[^"]*"|=\s*'[^']*'|[^<>"'])*)?\/?)>|<|^[ \t]*(```|~~~)/gm;
const BLOCK_PARENT = /^(root|blockquote|listItem|footnoteDefinition)$/;
const RAW_TEXT = /^(script|style|textarea)$/;
/** HTML lets these go unclosed. */
const CLOSES_ITSELF = /^(li|d[td]|t[rdh]|t(head|body|foot)|colgroup|option|optgroup|r[tp])$/;

/** A `<` in an `html` node. */
interface Angle {
  node: Html;
  index: number;
  tag: string;
  name: string;
  isMarkup: boolean;
  /** 1 for an opening tag that is closed, and -1 for its closing tag. */
  step?: number;
}

/**
 * Markdown reads the `<i>` of `Vec<i>` as a tag, which a browser would not show. Here every tag without a partner becomes
 * text again, so that what is left is whole elements.
 */
export function keepStrayTagsAsText(file: string, tree: Root, problems: Problem[]): void {
  const found: { node: Html; isBlock: boolean; angles: Angle[] }[] = [];
  const open = new Map<string, Angle[]>();
  const isOpen = (name: string): boolean => (open.get(name)?.length ?? 0) > 0;
  const placeOf = (node: Html, index: number): Location => {
    const at = locate(file, node);
    const lines = node.value.slice(0, index).split('\n').length - 1;
    return lines === 0 ? at : { file, line: at.line + lines, column: 1 };
  };

  function scan(node: Html, isBlock: boolean): Angle[] {
    const angles: Angle[] = [];
    const refuse = (rule: string, index: number, message: string, hint: string): Angle[] => {
      problems.push(error(rule, placeOf(node, index), message, hint));
      return angles;
    };
    ANGLE.lastIndex = 0;
    for (let match; (match = ANGLE.exec(node.value));) {
      const { 0: tag, 1: slash, 2: name = '', 3: rest = '', 4: fence, index } = match;
      if (fence) {
        if (isOpen('pre')) continue;
        const message = 'This fence is read as part of the HTML above it, so it is not a listing.';
        return refuse('fence-in-html', index, message, 'Leave a blank line before the fence.');
      }
      if (tag === '<!--') {
        const end = node.value.indexOf('-->', index + 2);
        if (end < 0) return refuse('unclosed-comment', index, 'This comment is not closed.', 'End it with -->.');
        if (node.value.slice(index + 4, end).includes('<!--')) {
          const message = 'This comment is not closed before the next one starts, so it hides the text between them.';
          problems.push(warning('unclosed-comment', placeOf(node, index), message, 'End it with -->.'));
        }
        ANGLE.lastIndex = end;
        continue;
      }
      const angle: Angle = { node, index, tag, name, isMarkup: false };
      angles.push(angle);
      if (!isKnownTag(name)) continue;
      if (!needsClosingTag(name)) angle.isMarkup = Boolean(slash) || /^(br|hr|wbr)$/.test(name) || /[=/]/.test(rest);
      else if (rest.endsWith('/')) angle.isMarkup = true;
      else if (slash) {
        const opening = open.get(name)?.pop();
        if (!opening) continue;
        Object.assign(opening, { isMarkup: true, step: 1 });
        Object.assign(angle, { isMarkup: true, step: -1 });
      } else {
        const isInList = CLOSES_ITSELF.test(name) && ['table', 'ul', 'ol', 'dl', 'select', 'ruby'].some(isOpen);
        // An unclosed term has an error of its own.
        angle.isMarkup = name === 'dfn' || isInList || (name === 'p' && isBlock);
        if (!open.has(name)) open.set(name, []);
        open.get(name)?.push(angle);
        if (RAW_TEXT.test(name)) ANGLE.lastIndex = Math.max(node.value.indexOf(`</${name}`, index), ANGLE.lastIndex);
      }
    }
    return angles;
  }

  walk(tree, (node, parent) => {
    if (node.type !== 'html') return;
    const isBlock = BLOCK_PARENT.test(parent.type);
    found.push({ node, isBlock, angles: scan(node, isBlock) });
  });

  let depth = 0;
  for (const { node, isBlock, angles } of found) {
    for (const { step = 0 } of angles) if ((depth += step) > MAX_NESTING) throw tooDeep(node.position?.start.offset);
    const meant = angles.find(({ isMarkup, tag, name }) => !isMarkup && isKnownTag(name) && /=\s*["']/.test(tag));
    if (meant) {
      const message = `This \`<${meant.name}>\` is not closed, so it is shown as text.`;
      const hint = `Close it with </${meant.name}>, or put it in backticks.`;
      problems.push(warning('unclosed-tag', placeOf(node, meant.index), message, hint));
    }
    if (!isBlock && angles[0]?.isMarkup === false) Object.assign(node, { type: 'text' });
    else node.value = mended(node.value, angles);
  }
}

function mended(html: string, angles: Angle[]): string {
  let [result, done] = ['', 0];
  for (const { index, tag, name, isMarkup } of angles) {
    result += html.slice(done, index);
    done = index + tag.length;
    if (!isMarkup) result += tag.replaceAll('<', '&lt;');
    // A browser ignores the slash of `<a id="x"/>`, and would put the rest of the page inside it.
    else result += tag.endsWith('/>') && needsClosingTag(name) ? `${tag.slice(0, -2)}></${name}>` : tag;
  }
  return result + html.slice(done);
}
