import type { Listing } from '../../book/listings/listing.ts';
import { error, type Location, type Problem } from '../../book/problem.ts';
import { lineDiff } from '../../prove/line-diff.ts';
import type { Verdict } from '../../prove/result.ts';
import { fitOf, parseAnswers, writtenAnswer } from './answers.ts';
import type { Answer, Dialect } from './dialect.ts';
import { Fit, fitOfAnswer, WILDCARD } from './match.ts';
import type { Command, TranscriptOptions } from './read.ts';

const ENDS_SESSION = /\b(exit|_exit|quit|SystemExit)\b/;
const LACKS_FILE = /No such file or directory/;

function nameOf({ code }: Command): string {
  const [first, ...rest] = code.trim().split('\n');
  return `\`${first}${rest.length > 0 ? ' …' : ''}\``;
}

/** The first line of the book's answer that the real one cannot begin with. If lines are missing, it is the last. */
function placeOfDifference(command: Command, answer: Answer, dialect: Dialect): Location {
  const written = writtenAnswer(command);
  if (written === '') return command.at;
  const lines = written.split('\n');
  const real = dialect.answerLines(answer);
  const canBegin = (count: number): boolean => {
    const start = lines.slice(0, count).join('\n');
    const loose = real.map((line) => ({ ...line, refusesWildcard: undefined }));
    return fitOfAnswer(`${dialect.withImpliedGaps?.(start) ?? start}\n${WILDCARD}`, loose) !== Fit.none;
  };
  // Once a start does not fit, no longer one does.
  let [low, high] = [1, lines.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (canBegin(middle)) low = middle + 1;
    else high = middle;
  }
  return command.written[low - 1]?.at ?? command.at;
}

function hintFor(written: string, answer: Answer, dialect: Dialect): string {
  const lacksFile = LACKS_FILE.test(answer.text) && !LACKS_FILE.test(written);
  const fix = dialect.fixFor?.(answer) ?? (lacksFile ? 'Name the file with `files="./name"` on the fence' : undefined);
  if (fix) return `${fix}, or mend the answer.`;
  const mend = 'Mend the answer or the command.';
  if (answer.status) return `${mend} The command fails, and \`${WILDCARD}\` cannot hide the end of its message.`;
  return `${mend} Write \`${WILDCARD}\` for a part that is long, or that differs from run to run.`;
}

function wrongAnswer(command: Command, answer: Answer, dialect: Dialect): Problem {
  const written = writtenAnswer(command);
  const real = dialect.restyle?.(answer.text, written) ?? answer.text;
  const message =
    written === ''
      ? `${nameOf(command)} prints an answer that the transcript leaves out.`
      : `This is not what ${nameOf(command)} prints.`;
  const diff = lineDiff('the transcript', written || '(nothing)', 'the real answer', real || '(nothing)');
  const at = placeOfDifference(command, answer, dialect);
  return error('wrong-answer', at, message, hintFor(written, answer, dialect), diff);
}

function silentFailure(command: Command, next: Command | undefined, answer: Answer, dialect: Dialect): Problem[] {
  const isShown = answer.ended
    ? ENDS_SESSION.test(command.code)
    : answer.text !== '' || (next && dialect.showsStatus?.(next.code));
  if (!answer.status || isShown) return [];
  const message = `${nameOf(command)} ${answer.ended ? 'ends the session' : 'fails'} with status ${answer.status}, and the transcript does not show that.`;
  const hint = answer.ended ? 'Mend it.' : 'Mend it, or show the status with `echo $?` as the next command.';
  return [error('run-failed', command.at, message, hint)];
}

export function judgeTranscript(
  { options }: Listing<TranscriptOptions>,
  { stdout }: Verdict,
  dialect: Dialect,
): Problem[] {
  const { commands } = options;
  const answers = parseAnswers(stdout);
  const problems = answers.flatMap((answer, index) => {
    const command = commands[index];
    if (!command) return [];
    if (fitOf(command.code, writtenAnswer(command), answer, dialect) === Fit.none)
      return wrongAnswer(command, answer, dialect);
    return silentFailure(command, commands[index + 1], answer, dialect);
  });
  const [last, unrun] = [commands[answers.length - 1], commands[answers.length]];
  if (!last || !unrun) return problems;
  const message = `This command is never run, since the session ends at ${nameOf(last)}.`;
  return [...problems, error('session-ended', unrun.at, message, 'Put it in a new transcript.')];
}

/** Whether a wildcard, an address or the like stood for a part of some answer. */
export function isPartlyChecked(
  { options }: Listing<TranscriptOptions>,
  { stdout }: Verdict,
  dialect: Dialect,
): boolean {
  return parseAnswers(stdout).some((answer, index) => {
    const command = options.commands[index];
    return command && fitOf(command.code, writtenAnswer(command), answer, dialect) === Fit.partial;
  });
}
