import { fileURLToPath } from 'node:url';
import { rolldown } from 'rolldown';
import type { BookConfig } from '../../book/config.ts';
import { escapeHtml } from '../../book/markdown/html.ts';
import { jsonForScript } from '../../shared/format.ts';
import { moduleUrl } from '../../shared/module-url.ts';
import { PACK_ID, type Pack } from '../../shared/single-file/contract.ts';
import { GENERATOR } from '../generator.ts';

/** The Content Security Policy allows only embedded content, so that no page can make a network request. */
const POLICY = [
  'default-src blob: data:',
  // The worker that runs readers' code inherits this policy, and needs `eval`.
  "script-src blob: data: 'unsafe-inline' 'unsafe-eval'",
  "style-src blob: data: 'unsafe-inline'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** The document around the packed site. The boot script writes the rest of the head, and the body. */
export async function htmlShell({ title, language, direction, strings }: BookConfig, pack: Pack): Promise<string> {
  return `<!doctype html>
<html lang="${escapeHtml(language)}" dir="${direction}" data-edition="file">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="generator" content="${GENERATOR}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(title)}</title>
<script type="application/json" id="${PACK_ID}">${jsonForScript(pack)}</script>
<script>${await bundleBoot()}</script>
<noscript><main style="max-width: 34rem; margin: 4rem auto; padding: 0 1rem; font: 1.2rem/1.6 serif">
<h1>${escapeHtml(title)}</h1>
<p>${escapeHtml(strings.fileNeedsScripts)}</p>
</main></noscript>
`;
}

async function bundleBoot(): Promise<string> {
  const input = fileURLToPath(moduleUrl('../../reader/single-file/boot', import.meta.url));
  const bundle = await rolldown({ input, platform: 'browser', tsconfig: false });
  try {
    const { output } = await bundle.generate({ format: 'iife', minify: true });
    return output[0].code;
  } finally {
    await bundle.close();
  }
}
