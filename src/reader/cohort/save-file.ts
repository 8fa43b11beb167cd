import { download, nameWords } from '../download.ts';
import { settings } from '../settings.ts';

/** Downloads `content` as a file whose name is the book's id followed by `name`. */
export function saveFile(name: string, type: string, content: string): void {
  download([...nameWords(settings().bookId), name].join('-'), `${type};charset=utf-8`, content);
}
