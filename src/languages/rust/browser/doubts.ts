// The interpreter is an old Rust, and a slow and partial one. We cannot list what Rust has gained since, so every
// refusal is in doubt, unless all its errors are of a kind that no later version has relaxed.
import { text } from '../../../reader/settings.ts';
import type { RunResult } from '../../../shared/run.ts';
import { LIMITS } from '../shared/miri/protocol.ts';
import type { RustRequest } from '../shared/request.ts';

/** Moves, mutability, privacy, and a definition that is repeated or does not fit the code's own declarations. */
const TIMELESS = /^error\[E0(046|050|053|061|062|063|124|185|186|201|382|384|428|560|594|596|603|616|624)\]/;
/** A feature that was unstable then, or edition 2024's rule for lifetimes. All advice about these is outdated. */
const KNOWN_TO_BE_NEWER = /^error\[E0(658|700)\]/;
const ABOUT_VERSIONS = /#!\[feature|nightly|see issue #|this compiler was built|\bedition\b|tracking issue/i;
/** A message, or a `help` or `note` with all the lines that belong to it. */
const PART = /^(?=help: |note: | +=\s(?:help|note): )/m;
const NEEDS_MORE = /unsupported operation|resource exhaustion/;
const NEEDS_UNWINDING =
  /\bcatch_unwind\b|\bresume_unwind\b|\bpanicking\b|\bis_poisoned\b|\.join\(\)(?!\s*(\.unwrap\(|\.expect\(|\?))/;

/** A name that is "similar" only because this Rust lacks the one that was meant. */
function suggestsLibraryName(part: string, source: string): boolean {
  const name = /^(?: +=\s)?help: there is (?=.*with a similar name).*?`(\w+)`/.exec(part)?.[1];
  return name !== undefined && !new RegExp(`\\b(fn|const|type)\\s+${name}\\b`).test(source);
}

function isTimeless(message: string, source: string): boolean {
  const [headline = ''] = message.split('\n', 1);
  const isOwn = (name: string | undefined): boolean =>
    name !== undefined && (/^[A-Z]$/.test(name) || new RegExp(`\\b(struct|enum|trait|fn)\\s+${name}\\b`).test(source));
  // The standard library gains impls and methods, but none for the code's own types and traits.
  const [, type, trait] =
    /^error\[E0277\]: (?:the trait bound )?`&?(?:(\w+)(?=[`:])|[^:`]*)(?:: (\w+))?/.exec(headline) ?? [];
  if (isOwn(type) || isOwn(trait)) return true;
  if (isOwn(/^error\[E0599\]: no \w+ .*named `(\w+)`/.exec(headline)?.[1])) return true;
  // Since then, `into_iter` has changed for a boxed slice, and one trait object can become another.
  if (headline.startsWith('error[E0308]')) return !/\binto_iter\b|\bdyn\b/.test(source);
  return TIMELESS.test(headline) || /^error\[E0425\]: cannot find value .* in this scope/.test(headline);
}

function withoutFalseAdvice(message: string, source: string): string {
  const [head = '', ...parts] = message.trimEnd().split(PART);
  const isFalse = (part: string): boolean =>
    KNOWN_TO_BE_NEWER.test(head) ||
    ABOUT_VERSIONS.test(part.split('\n', 1)[0] ?? '') ||
    suggestsLibraryName(part, source);
  const kept = head.replace(/(?<=[\^-]) help: .*/g, (label) => (isFalse(label.trimStart()) ? '' : label));
  return [kept, ...parts.filter((part) => !isFalse(part))].join('').replace(/(\n +\|)*\s*$/, '');
}

export function withDoubts(
  result: RunResult,
  { code, prelude = '', tests = '' }: RustRequest,
  version: string,
): RunResult {
  const source = [prelude, code, tests].join('\n');
  const strong = (key: 'doubtAge' | 'doubtSpeed' | 'doubtSupport'): RunResult['doubt'] => ({
    text: text(key, { version }),
    isStrong: true,
  });
  const weak = { text: text('doubtAnyError', { version }), isStrong: false };
  const messages = result.diagnostics.split(/^(?=(?:error|warning)[:[])/m);
  const diagnostics = messages.map((it) => withoutFalseAdvice(it, source)).join('\n\n');
  const cleaned = { ...result, diagnostics };
  if (result.outcome === 'ran') return cleaned;

  if (result.outcome === 'rejected') {
    const errors = messages.filter((it) => it.startsWith('error') && !it.startsWith('error: aborting'));
    return { ...cleaned, doubt: errors.every((it) => isTimeless(it, source)) ? weak : strong('doubtAge') };
  }
  const said = [result.stderr, ...result.tests.map(({ message }) => message)].join('\n');
  if (result.outcome === 'stopped') {
    const isTimeLimit = said.includes(text('runTimeLimit', { seconds: LIMITS.seconds }));
    return { ...cleaned, doubt: isTimeLimit ? strong('doubtSpeed') : weak };
  }
  const lacksSupport =
    NEEDS_MORE.test(said) ||
    said.includes(text('runCrashed')) ||
    (result.outcome === 'panicked' && NEEDS_UNWINDING.test(source));
  return { ...cleaned, doubt: lacksSupport ? strong('doubtSupport') : weak };
}
