// A question's schedule is recomputed from its attempts every time, so there is nothing extra to store or merge.
import { DefaultScheduler, Rating } from 'ts-fsrs';
import type { ProgressHistory } from '../progress/history.ts';

export interface Card {
  id: string;
  due: number;
  /** The last round began with a wrong answer, or with showing the solution. */
  missed: boolean;
}

/** Attempts less than this far apart form one round. Only the first of a round shows what the learner remembered. */
const ROUND_GAP = 10 * 60_000;

/** A card for each of `ids` that was attempted or whose solution was shown, sorted by due time. */
export async function scheduleCards(history: ProgressHistory, ids: string[]): Promise<Card[]> {
  const scheduler = await DefaultScheduler({
    version: 'FSRS-7',
    learningSteps: ['10m'],
    relearningSteps: ['10m'],
    enableFuzz: false,
  });
  const cards = ids.flatMap((id): Card[] => {
    const rounds = roundsOf(history, id);
    const [first, last] = [rounds[0], rounds.at(-1)];
    if (!first || !last) return [];
    // Ask a missed question again soon. ts-fsrs would wait a day if the learner used to know it well.
    if (last.missed) return [{ id, due: last.at + ROUND_GAP, missed: true }];
    let card = scheduler.newCard({ now: new Date(first.at) });
    for (const { at, missed } of rounds) {
      ({ card } = scheduler.review({ card, grade: missed ? Rating.Again : Rating.Good, now: new Date(at) }));
    }
    return [{ id, due: card.dueAt.getTime(), missed: false }];
  });
  return cards.sort((a, b) => a.due - b.due);
}

/** The order to ask them in: missed ones first, then the longest overdue. */
export function inAskingOrder(cards: Card[]): Card[] {
  return cards.toSorted((a, b) => Number(b.missed) - Number(a.missed) || a.due - b.due);
}

function roundsOf(history: ProgressHistory, id: string): { at: number; missed: boolean }[] {
  const events = [...history.all('shown', id), ...history.all('attempt', id)].sort((a, b) => a.at - b.at);
  const rounds: { at: number; missed: boolean }[] = [];
  for (const event of events) {
    const last = rounds.at(-1);
    if (last && event.at - last.at < ROUND_GAP) last.at = event.at;
    else rounds.push({ at: event.at, missed: event.type === 'shown' || !event.correct });
  }
  return rounds;
}
