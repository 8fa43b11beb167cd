import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import type { ProgramLine } from '../book/listings/listing.ts';

/** The commands lose their prompts. */
export function splitTranscript(lines: ProgramLine[]): Record<'commands' | 'answers', ProgramLine[]> {
  return {
    commands: lines.flatMap((line) =>
      line.prompt === undefined ? [] : { ...line, text: line.text.slice(line.prompt.length) },
    ),
    answers: lines.filter(({ prompt }) => prompt === undefined),
  };
}

/** The HTML of each line, from that of the two parts of `splitTranscript`. */
export function joinTranscript(lines: ProgramLine[], commands: string[], answers: string[]): string[] {
  const [nextCommand, nextAnswer] = [commands.values(), answers.values()];
  return lines.map(({ prompt }) =>
    prompt === undefined
      ? `<span class="transcript-answer">${nextAnswer.next().value ?? ''}</span>`
      : (prompt && toHtml(h('span.transcript-prompt', prompt))) + (nextCommand.next().value ?? ''),
  );
}
