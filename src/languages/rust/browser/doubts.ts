// The interpreter is an old Rust, and a slow and partial one. We cannot list what Rust has gained since, so every
// refusal is in doubt, unless all its errors are of a kind that no later version has relaxed.
import { text } from '../../../reader/settings.ts';
import type { RunResult } from '../../../shared/run.ts';
import { messagesOf } from '../shared/messages.ts';
import { LIMITS } from '../shared/miri/protocol.ts';
import type { RustRequest } from '../shared/request.ts';
import { isTimeless } from './timeless.ts';

const ABOUT_VERSIONS = /#!\[feature|nightly|see issue #|this compiler was built|\bedition\b|tracking issue/i;
/** A message, or a `help` or `note` with all the lines that belong to it. */
const PART = /^(?=help: |note: | +=\s(?:help|note): )/m;
const NEEDS_MORE = /unsupported operation|resource exhaustion/;
const NEEDS_UNWINDING =
  /\bcatch_unwind\b|\bresume_unwind\b|\bpanicking\b|\bis_poisoned\b|\.join\(\)(?!\s*(\.unwrap\(|\.expect\(|\?))/;

/** How to mend an error in doubt is in doubt too: the code may need no change. */
function withoutFalseAdvice(message: string, source: string): string {
  const [head = '', ...parts] = message.trimEnd().split(PART);
  const isInDoubt = head.startsWith('error') && !isTimeless(message, source);
  const isFalse = (part: string): boolean =>
    (isInDoubt && /^( += )?help: /.test(part)) || ABOUT_VERSIONS.test(part.split('\n', 1)[0] ?? '');
  const kept = isInDoubt ? head.replace(/(?<=[\^-]) help: .*/g, '') : head;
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
  const messages = messagesOf(result.diagnostics);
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
