// Follows each hint about a fence to the letter, and reports those that lead to another refusal.
import type { Problem } from '../book/problem.ts';
import { authorsBook, fence } from './book.test-helper.ts';

export interface Attempt {
  language: string;
  words: string[];
  code: string;
  /** The fences after it. */
  blocks: string[];
}

const wordsIn = (text = ''): string[] => [...text.matchAll(/`([^`]+)`/g)].flatMap(([, it = '']) => it.split(','));
const textOf = ({ language, words, code, blocks }: Attempt): string =>
  fence([language, ...words].join(' '), code) + blocks.map((name) => fence(name, 'other')).join('');

const MARK = /[Mm]ark it (`[^`]+`)(?: in place of (`[^`]+`(?: and `[^`]+`)*))?(?: and remove its (.*?) blocks?)?/;

/** One attempt for each change to the fence that the hint offers. */
function follow(attempt: Attempt, { hint = '', message }: Problem): Attempt[] {
  const edit = (add: string[], remove: string[] = [], blocks: string[] = []): Attempt => ({
    ...attempt,
    words: [...new Set([...attempt.words.filter((it) => !remove.includes(it)), ...add])],
    blocks: attempt.blocks.filter((it) => !blocks.includes(it)),
  });
  const [mark, added, replaced, blocks] = MARK.exec(hint) ?? [];
  const removed = /[Rr]emove (?:this fence, or )?(`[^`]+`)/.exec(hint)?.[1];
  const [language, ...written] = wordsIn(/^Write (`[^`=]+`)\./.exec(hint)?.[1]);
  const meant = /^Did you mean (`[^`]+`)/.exec(hint)?.[1];
  return [
    mark && edit(wordsIn(added), wordsIn(replaced), wordsIn(blocks)),
    removed && edit([], wordsIn(removed), wordsIn(/and any (`\w+`) block/.exec(hint)?.[1])),
    /Add `run`/.test(hint) && edit(['run']),
    /^Remove this fence/.test(hint) && edit([], [], ['output']),
    language && { ...attempt, language, words: written },
    meant && message.startsWith('Unknown attribute') && edit(wordsIn(meant), wordsIn(message)),
    ...(hint === 'Keep one of them.' ? wordsIn(message).map((word) => edit([], [word])) : []),
  ].filter((it) => typeof it === 'object');
}

/** The rules by which a fence's words, or the fences beside it, are refused. */
const REFUSALS = /^(unknown-|invalid-attribute|contradictory-|stray-|no-toolchain|unprovable-claim|missing-language)/;

async function problemsOf(attempts: Attempt[], settings: object, noProve: boolean): Promise<Problem[][]> {
  const texts = attempts.map((attempt) => `${textOf(attempt)}Text.\n\n`);
  const book = authorsBook({
    'book.yaml': JSON.stringify({ warnings: 'ignore', ...settings }),
    'chapters/a.md': texts.join(''),
  });
  const { problems } = await book.check({ noProve });
  let end = 1;
  return texts.map((text) => {
    const start = end;
    end += text.split('\n').length - 1;
    return problems.filter(({ at }) => at.line >= start && at.line < end);
  });
}

/** Only an attempt with one problem is followed, since another of its problems would still be there afterwards. */
export async function followHints(
  attempts: Attempt[],
  settings: object,
  noProve: boolean,
): Promise<{ followed: number; refused: string[] }> {
  const steps = (await problemsOf(attempts, settings, noProve)).flatMap(([problem, other], index) => {
    const attempt = attempts[index];
    return attempt && problem && !other ? follow(attempt, problem).map((next) => ({ attempt, problem, next })) : [];
  });
  const after = await problemsOf(
    steps.map(({ next }) => next),
    settings,
    noProve,
  );
  const refused = steps.flatMap(({ attempt, problem }, index) => {
    const again = after[index]?.find(({ rule, message }) => REFUSALS.test(rule) || message === problem.message);
    return again ? [`${textOf(attempt)}${problem.hint} -> ${again.message}`] : [];
  });
  return { followed: steps.length, refused };
}

/** Each of `programs` under each claim, with and without the fences that can follow it. */
export function claimAttempts(language: string, claims: string[], programs: string[]): Attempt[] {
  return claims.flatMap((claim) => {
    const words = claim.split(' ').filter(Boolean);
    const canHaveBlocks = !/no_run|compile_fail|varies|lib/.test(claim);
    return programs.flatMap((code) =>
      [[], ...(canHaveBlocks ? [['stdin', 'output']] : [])].map((blocks) => ({ language, words, code, blocks })),
    );
  });
}
