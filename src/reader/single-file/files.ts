import { inflateSync } from 'fflate';
import { fillReferences, type Pack, type PackedFile } from '../../shared/single-file/contract.ts';

/** The site's files, each unpacked when it is first wanted. */
export class Files {
  readonly base: string;
  readonly packed: Map<string, PackedFile>;
  readonly #urls = new Map<string, string>();

  constructor({ base, files }: Pack) {
    this.base = base;
    this.packed = new Map(Object.entries(files));
  }

  text(route: string): string {
    const file = this.packed.get(route);
    return file ? fillReferences(new TextDecoder().decode(unpack(file)), (other) => this.url(other)) : '';
  }

  blob(route: string): Blob | undefined {
    const file = this.packed.get(route);
    return file && new Blob([file.refers ? this.text(route) : unpack(file)], { type: file.type });
  }

  url(route: string): string {
    const known = this.#urls.get(route);
    if (known) return known;
    // Files may refer to each other in a ring, which ends here.
    this.#urls.set(route, 'data:,');
    const file = this.packed.get(route);
    // A font from a data URL is there for the first paint, so the text does not jump.
    const url =
      file?.type.startsWith('font/') && !file.deflated
        ? `data:${file.type};base64,${file.data}`
        : URL.createObjectURL(this.blob(route) ?? new Blob());
    this.#urls.set(route, url);
    return url;
  }
}

function unpack({ data, deflated }: PackedFile): Uint8Array<ArrayBuffer> {
  const binary = atob(data);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return deflated ? (inflateSync(bytes) as Uint8Array<ArrayBuffer>) : bytes;
}
