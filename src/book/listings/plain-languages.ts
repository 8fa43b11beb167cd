const words = (text: string): string[] => text.trim().split(/\s+/);

const TEXT = words('text txt plain plaintext none nohighlight raw ascii ansi log stdout stderr');

const TERMINALS = words(`
  console terminal term shell shell-session sh-session shellsession sh bash zsh fish cmd bat powershell ps1 pwsh
`);

const DATA = words(`
  json jsonc json5 jsonl ndjson geojson yaml yml toml ron kdl csv tsv xml svg plist hex hexdump http
  ini cfg conf config properties env dotenv editorconfig gitignore gitattributes gitconfig git-commit git-rebase
  requirements dockerfile docker nginx apache systemd desktop ssh-config crontab
  diff patch udiff tree
  md markdown mdx rst asciidoc adoc org html css tex latex bibtex math po
  dot graphviz mermaid plantuml bnf ebnf abnf
`);

const PLAIN = new Set([...TEXT, ...DATA]);

/**
 * Whether a language is text, data, markup or configuration, which claims nothing. Any other name counts as code, so
 * that a language we have never heard of is still marked.
 */
export function isPlainLanguage(name: string): boolean {
  return PLAIN.has(name.toLowerCase());
}

/** Whether authors use this language to show what a tool printed. */
export function showsToolOutput(name: string): boolean {
  return TEXT.includes(name) || TERMINALS.includes(name);
}
