import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** The colours of listings. They are CSS variables, so one theme serves light and dark. */
const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--code-comment)' },
  { tag: tags.keyword, color: 'var(--code-keyword)' },
  { tag: [tags.string, tags.character], color: 'var(--code-string)' },
  { tag: [tags.number, tags.bool, tags.escape, tags.special(tags.variableName)], color: 'var(--code-number)' },
  { tag: tags.typeName, color: 'var(--code-type)' },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.macroName, tags.meta],
    color: 'var(--code-function)',
  },
]);

const layout = EditorView.theme({
  '&': { color: 'var(--code-plain)', fontSize: 'var(--code-size)', direction: 'ltr' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': {
    fontFamily: 'var(--font-code)',
    fontVariantLigatures: 'none',
    textRendering: 'geometricPrecision',
    lineHeight: '1.6',
  },
  '.cm-content': { padding: '0.8rem 0', minHeight: '6rem', caretColor: 'var(--ink)' },
  '.cm-line': { padding: '0 0.9rem 0 0.2em' },
  '.cm-gutters': { border: '0', backgroundColor: 'var(--paper-raised)', color: 'var(--code-comment)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '3.1em', padding: '0 0.8em 0 0', fontSize: '0.85em' },
  '.cm-gutterElement': { lineHeight: 'calc(1.6 / 0.85)' },
  '.cm-lintRange': {
    backgroundImage: 'none',
    paddingBottom: '0',
    textUnderlineOffset: '0.25em',
    textDecorationSkipInk: 'none',
  },
  // Safari before 26.2 drops a `text-decoration` that has a style or a colour in it.
  '.cm-lintRange-error': {
    textDecorationLine: 'underline',
    textDecorationStyle: 'wavy',
    textDecorationColor: 'var(--wrong)',
  },
  '.cm-lintRange-warning': {
    textDecorationLine: 'underline',
    textDecorationStyle: 'dotted',
    textDecorationColor: 'var(--ink-soft)',
  },
  '.cm-line:has(.cm-lintRange-error, .cm-lintPoint-error)': {
    backgroundColor: 'color-mix(in srgb, var(--wrong) 8%, transparent)',
  },
  '.cm-tooltip': { border: '1px solid var(--rule)', backgroundColor: 'var(--paper)', color: 'var(--ink)' },
  '.cm-specialChar': { color: 'var(--wrong)' },
  '&.cm-focused .cm-matchingBracket': { backgroundColor: 'var(--accent-wash)', outline: '1px solid var(--rule)' },
  '&.cm-focused .cm-nonmatchingBracket': { backgroundColor: 'transparent', outline: '1px dotted var(--wrong)' },
});

export const editorTheme: Extension = [layout, syntaxHighlighting(colours)];
