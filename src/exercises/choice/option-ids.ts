// The text that is stored as a learner's answer. It must tell apart any two options that look different.
import type { Nodes } from 'mdast';
import { infoOf } from '../../book/page/fences.ts';
import type { Option } from './options.ts';

const MARKS: Partial<Record<Nodes['type'], string>> = {
  emphasis: '*',
  strong: '**',
  delete: '~~',
  inlineCode: '`',
  inlineMath: '$',
};

/**
 * Saved answers hold an option's plain text, so that is kept unless another option has the same. Those options get
 * their Markdown instead. Two that still have the same text are repeats.
 */
export function withDistinctTexts(options: Option[]): Option[] {
  const next = options.map((option) =>
    options.some((other) => other !== option && other.text === option.text)
      ? { ...option, text: [option.label.map(markdownOf).join('').trim(), ...option.fences.map(markdownOf)].join('\n') }
      : option,
  );
  // One option's Markdown may be another's plain text.
  return next.some(({ text }, index) => text !== options[index]?.text) ? withDistinctTexts(next) : next;
}

function markdownOf(node: Nodes): string {
  if (node.type === 'text') return node.value.replace(/[ \t\n]+/g, ' ').replace(/[\\*~`$<[]/g, '\\$&');
  if (node.type === 'break') return '\n';
  if (node.type === 'code') return `\`\`\`${infoOf(node)}\n${node.value}\n\`\`\``;
  const inner = 'children' in node ? node.children.map(markdownOf).join('') : 'value' in node ? node.value : '';
  const target = 'url' in node ? node.url : 'identifier' in node ? node.identifier : undefined;
  if (target !== undefined) return 'alt' in node ? `![${node.alt ?? ''}](${target})` : `[${inner}](${target})`;
  const mark = MARKS[node.type] ?? '';
  return mark + inner + mark;
}
