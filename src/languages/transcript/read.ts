// Reads a fence as commands and their answers.
import type { FenceContext, FenceReading, FenceSource } from '../../book/listings/language-syntax.ts';
import { type Listing, type ProgramLine, programOf } from '../../book/listings/listing.ts';
import { lineLocations, plainLines } from '../../book/listings/own-lines.ts';
import { checkContradictions } from '../../book/listings/vocabulary.ts';
import type { Location } from '../../book/problem.ts';
import type { Dialect } from './dialect.ts';

export interface Command {
  /** Without its prompts. */
  code: string;
  at: Location;
  /** The lines of its answer, as the book has them. */
  written: { text: string; at: Location }[];
}

export interface TranscriptOptions {
  commands: Command[];
  /** An earlier transcript, or a program in another language. */
  continued?: Listing;
}

export const CONTRADICTIONS = { ignore: ['run'] };

/** The prompt that `text` starts with, and the space after it. */
export function promptOf(text: string, sign: string, prefix?: RegExp): string | undefined {
  const prompt = (prefix?.exec(text)?.[0] ?? '') + sign;
  if (text === prompt) return prompt;
  return text.startsWith(`${prompt} `) ? `${prompt} ` : undefined;
}

export function asksForCheck(source: FenceSource, runsByDefault: boolean, dialect: Dialect): boolean {
  const { attributes } = source.info;
  if (attributes.includes('run')) return true;
  if (!runsByDefault || attributes.includes('ignore')) return false;
  return plainLines(source).some(({ text }) => promptOf(text, dialect.prompt, dialect.promptPrefix));
}

/** Also gives each line of a command its `prompt`. */
function readCommands(lines: ProgramLine[], locate: (index: number) => Location, dialect: Dialect): Command[] {
  const texts = lines.map(({ text }) => text);
  const commands: Command[] = [];
  let continuation: string[] = [];
  for (const [index, line] of lines.entries()) {
    const last = commands.at(-1);
    const continuing = continuation.shift();
    line.prompt = continuing ?? promptOf(line.text, dialect.prompt, dialect.promptPrefix);
    const code = line.text.slice(line.prompt?.length);
    if (line.prompt === undefined) last?.written.push({ text: line.text, at: locate(index) });
    else if (last && continuing !== undefined) last.code += `\n${code}`;
    else {
      commands.push({ code, at: locate(index), written: [] });
      continuation = dialect.continuationPrompts(code, texts.slice(index + 1));
    }
  }
  return commands;
}

function checkPrompts(lines: ProgramLine[], { prompt }: Dialect, { report }: FenceContext<unknown>): void {
  const first = lines.find(({ text }) => text.trim() !== '');
  const orLeave = 'or mark the fence `ignore`, without `run`.';
  if (!lines.some((line) => line.prompt !== undefined && line.text.trim() !== line.prompt.trim())) {
    const hint = `Start each command's line with \`${prompt}\` and a space, ${orLeave}`;
    report('transcript-prompt', 'This transcript has no command to run.', hint);
  } else if (first && first.prompt === undefined) {
    const message = `\`${first.text.trim()}\` comes before the first prompt, so nothing can check it.`;
    const hint = `Remove it, make it a comment after a prompt (\`${prompt} # …\`), ${orLeave}`;
    report('transcript-prompt', message, hint);
  }
}

function checkContinued(
  { id, claim, transcript }: Listing,
  isOwnLanguage: boolean,
  { report }: FenceContext<unknown>,
): void {
  if (claim === 'throws') {
    const message = `\`${id}\` ends with an exception, so nothing can run after it.`;
    report('bad-continues', message, 'Continue a listing that runs to its end.');
  } else if (isOwnLanguage && !(transcript && claim === 'runs')) {
    report('bad-continues', `\`${id}\` is not run.`, 'Continue a transcript that is marked `run`.');
  }
}

/** The earlier commands or program. Their answers belong to the earlier listing's verdict, so they are left out. */
function inheritedLines({ lines, transcript }: Listing): ProgramLine[] {
  return lines
    .filter(({ prompt }) => !transcript || prompt !== undefined)
    .map(({ text, prompt = '' }) => ({ text, prompt, hidden: true, origin: 'inherited' }));
}

function textToCopy(commands: Command[], continued: Listing | undefined, dialect: Dialect): string {
  const earlier = continued?.transcript?.textToCopy ?? (continued ? `${programOf(continued)}\n` : '');
  const own = commands
    .filter(({ code }) => code.trim() !== '')
    .map(({ code }) => (dialect.needsEmptyLine?.(code) ? `${code}\n\n` : `${code}\n`));
  return earlier + own.join('');
}

export function readTranscript(
  source: FenceSource,
  context: FenceContext<TranscriptOptions>,
  dialect: Dialect,
): FenceReading<TranscriptOptions> {
  const { at, report, runsByDefault, continued } = context;
  const { attributes, meta, language } = source.info;
  const isChecked = asksForCheck(source, runsByDefault, dialect);
  const lines = plainLines(source);
  const locations = lineLocations(source, at);
  const commands = readCommands(lines, (index) => locations[index] ?? at, dialect);
  const copied = textToCopy(commands, continued, dialect);
  const transcript = copied === '' ? undefined : { commandLanguage: dialect.commandLanguage, textToCopy: copied };
  if (!isChecked) {
    if (meta.continues) report('bad-continues', '`continues` needs `run`.', 'Add `run`, or remove `continues`.');
    return { claim: 'none', lines, transcript, options: { commands } };
  }

  checkContradictions(new Set(attributes), CONTRADICTIONS, report);
  // A file that could not be included has been reported.
  if (source.included || !meta.file) checkPrompts(lines, dialect, context);
  if (continued) checkContinued(continued, continued.language === language.toLowerCase(), context);
  for (const line of [...lines.filter(({ prompt }) => prompt === undefined), ...commands.flatMap((it) => it.written)]) {
    line.text = dialect.readAnswerLine?.(line.text) ?? line.text;
  }
  return {
    claim: 'runs',
    varies: attributes.includes('varies'),
    lines: [...(continued ? inheritedLines(continued) : []), ...lines],
    transcript,
    options: { commands, continued },
  };
}
