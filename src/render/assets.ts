import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** The files that rendered pages refer to. They are written into the site. */
export class Assets {
  /** By route: the path of a file to copy, or the content itself. */
  readonly files = new Map<string, { path: string } | { content: string | Uint8Array }>();
  readonly #routes = new Map<string, string>();

  /** Returns the route of a copy of the book's `file`. */
  copy(root: string, file: string): string {
    const path = join(root, file);
    const route = this.#routes.get(path) ?? routeFor(basename(file), readFileSync(path));
    this.#routes.set(path, route);
    this.files.set(route, { path });
    return route;
  }

  /** Returns the route of a file with this content. */
  add(name: string, content: string | Uint8Array): string {
    const route = routeFor(name, content);
    this.files.set(route, { content });
    return route;
  }
}

/** The content hash separates files with the same name, and lets a browser cache the file forever. */
function routeFor(name: string, content: string | Uint8Array): string {
  return `/_assets/${createHash('sha256').update(content).digest('hex').slice(0, 10)}/${name.normalize()}`;
}
