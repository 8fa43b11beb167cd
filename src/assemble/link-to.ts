import type { Page } from '../book/page/page.ts';
import { urlOf } from '../book/urls.ts';
import type { RenderContext } from '../render/context.ts';
import { labelText } from '../render/labels.ts';
import type { PageLink } from './model.ts';

export function linkTo({ route, title, label }: Page, { base, book }: RenderContext, fragment?: string): PageLink {
  const url = urlOf(base, route, fragment);
  if (label.kind === 'text') return { url, title };
  return { url, title, number: label.number, label: labelText(label, book.config.strings) };
}

/** The URL for editing `file`. The file's path replaces `{path}`, or is appended if there is no `{path}`. */
export function editUrlOf(editUrl: string, file: string): string {
  const path = file.split('/').map(encodeURIComponent).join('/');
  return editUrl.includes('{path}') ? editUrl.replaceAll('{path}', path) : `${editUrl.replace(/\/+$/, '')}/${path}`;
}
