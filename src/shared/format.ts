/** Fills the `{name}` placeholders of an interface string. */
export function format(template: string, values: Record<string, string | number>): string {
  return template.replace(/\{(\w+)\}/g, (placeholder, name: string) => String(values[name] ?? placeholder));
}

/** Such as "1.4 MB", in the book's language. */
export function formatSize(bytes: number, language: string): string {
  const digits = bytes < 10_000_000 ? 1 : 0;
  const megabytes = Math.ceil(bytes / 10 ** (6 - digits)) / 10 ** digits;
  const options = { style: 'unit', unit: 'megabyte', minimumFractionDigits: digits } as const;
  return new Intl.NumberFormat(language, options).format(megabytes);
}

/** JSON that is safe inside a `<script>` element, whatever text it holds. */
export function jsonForScript(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

export function megabytes(bytes: number): number {
  return Math.ceil(bytes / 1_000_000);
}
