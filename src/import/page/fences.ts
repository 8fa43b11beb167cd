import { posix } from 'node:path';
import type { Code } from 'mdast';
import { visit } from 'unist-util-visit';
import { selectExcerpt } from '../../book/listings/excerpt.ts';
import { parseInfo } from '../../book/listings/fence.ts';
import type { FenceSource } from '../../book/listings/language-syntax.ts';
import { type ProgramLine, splitLines } from '../../book/listings/listing.ts';
import { plainLines } from '../../book/listings/own-lines.ts';
import { infoOf } from '../../book/page/fences.ts';
import { ownRustLines } from '../../languages/rust/fence/hidden-lines.ts';
import { fenceFor } from '../mdbook/directives.ts';
import { spanOf } from '../mdbook/markdown.ts';
import type { Meta } from './captions.ts';
import type { Draft } from './draft.ts';
import {
  withoutOverridden,
  convertInfo,
  looksLikeCode,
  looksLikeRust,
  writeMeta,
  type ConvertedInfo,
} from './fence-info.ts';

/** `areTested` is false for text that `mdbook test` did not test. Its Rust fences are marked `ignore`. */
export function convertFences(draft: Draft, captions: Map<Code, Meta>, areTested: boolean): void {
  const { code, playground, playpen } = draft.context.settings.output.html;
  const pageHasRust = /(```|~~~) *rust\b/.test(draft.text);
  visit(draft.tree, 'code', (node) => {
    const { start, end } = spanOf(node);
    const [opening, marker] = /^(`{3,}|~{3,}).*/.exec(draft.slice({ start, end })) ?? [];
    const isRustByDefault = areTested && marker !== undefined && looksLikeRust(node.value, pageHasRust);
    if (areTested && !node.lang && !isRustByDefault && looksLikeCode(node.value)) {
      const message = 'rustdoc tests a block with no language as Rust; here it is plain text.';
      draft.note('import-fence', start, message, 'If it is Rust, put it in a `rust` fence.');
    }
    if (opening === undefined || marker === undefined) return;

    const info = convertInfo(infoOf(node), isRustByDefault);
    for (const note of info.notes) draft.note('import-fence', start, note);
    const directives = draft.source.directives.filter((it) => it.start > start && it.end <= end);
    if (info.language === 'rust') {
      if (!areTested || directives.some(({ kind }) => kind === 'broken')) info.attributes.push('ignore');
      if (!playground.runnable || !playpen.runnable) {
        if (!info.attributes.includes('mdbook-runnable')) info.attributes.push('noplayground');
      }
      info.attributes = withoutOverridden(info.attributes);
    } else if (Object.hasOwn(code.hidelines, info.language)) info.hidelines ??= code.hidelines[info.language];

    const closing = new RegExp(`\\n[ \\t>]*(${marker}${marker[0]}*[ \\t]*)$`).exec(draft.slice({ start, end }));
    const [only] = directives;
    const file = closing && only?.kind === 'include' ? keepInclude(draft, node, info, only) : undefined;
    const meta = Object.entries({ file, hidelines: info.hidelines, ...captions.get(node) }).flatMap(([key, value]) =>
      value ? [writeMeta(key, value)] : [],
    );
    const words = [info.language || (meta.length > 0 ? 'text' : ''), ...info.attributes].join(',');
    const line = [words, ...meta].join(' ');
    const fence = line.includes('`') ? fenceFor(node.value, '~') : marker;
    if (line !== infoOf(node).replace(/, /g, ',')) draft.replace({ start, end: start + opening.length }, fence + line);
    if (closing && file) draft.replace({ start: start + opening.length, end: start + closing.index }, '');
    if (closing && fence !== marker) draft.replace({ start: end - (closing[1] ?? '').length, end }, fence);
  });
}

/** If a `file=` include gives the same lines as mdBook's include, copies the file and returns the value for `file=`. */
function keepInclude(
  draft: Draft,
  node: Code,
  { language, attributes, hidelines }: ConvertedInfo,
  { file, fragment }: { file: string; fragment: string },
): string | undefined {
  if (/[#"']/.test(file) || /^(dot|graphviz)$/i.test(language)) return undefined;
  const { folder, book } = draft.context;
  const copy = posix.join('code', file);
  const reference = posix.relative(posix.dirname(draft.move.file), copy) + fragment;
  const info = { ...parseInfo(language), meta: { file: reference, ...(hidelines && { hidelines }) } };
  const lines = splitLines((folder.read(file) ?? '').replace(/\n$/, ''));
  const excerpt = selectExcerpt(lines, fragment.slice(1) || undefined, file, () => undefined);
  const read = (source: FenceSource): string =>
    comparableText(
      language === 'rust' ? ownRustLines(source, attributes.includes('test_harness')) : plainLines(source),
    );
  const written = { info, code: node.value };
  if (!excerpt || read({ info, code: '', included: excerpt }) !== read(written)) return undefined;
  book.copy(copy, file);
  return reference;
}

/** The lines as text to compare. Indentation is ignored, because an excerpt's common indentation is removed. */
function comparableText(lines: ProgramLine[]): string {
  return lines
    .map(({ text, hidden }) => (hidden ? '\0' : '') + text.trim())
    .join('\n')
    .trim();
}
