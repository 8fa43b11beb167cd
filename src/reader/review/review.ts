// The review page. Its markup is in src/site/routes/review.astro.
import { element, byId } from '../dom.ts';
import { progress } from '../progress/store.ts';
import { text } from '../settings.ts';
import type { GetExerciseElement, Question } from './exercise-element.ts';
import { inAskingOrder, scheduleCards, type Card } from './schedule.ts';

/** How often an idle page checks for cards that have become due, in milliseconds. */
const IDLE_CHECK = 30_000;
const MINUTE = 60_000;

export function runReview(questions: Question[], getElement: GetExerciseElement): void {
  const ids = questions.map(({ id }) => id);
  /** For each card answered or skipped on this visit, its due time then. It is asked again only with a new due time. */
  const visited = new Map<string, number>();
  let current: Card | undefined;
  let isPractisingEarly = false;

  async function advance(moveFocus: boolean): Promise<void> {
    const cards = await scheduleCards(progress().history, ids).catch(() => undefined);
    if (current) return;
    if (!cards) return showMessage(text('reviewUnavailable'), text('reviewReload'), false);
    const now = Date.now();
    const isWaiting = ({ id, due }: Card): boolean =>
      (due <= now && visited.get(id) !== due) || (isPractisingEarly && !visited.has(id));
    const waiting = inAskingOrder(cards.filter(isWaiting));
    [current] = waiting;
    const question = questions.find(({ id }) => id === current?.id);
    if (question) void ask(question, waiting.length);
    else showIdle(cards, now);
    if (moveFocus) byId(question ? 'pb-question-title' : 'pb-rest-title').focus();
  }

  async function ask(question: Question, count: number): Promise<void> {
    const card = current;
    byId('pb-asking').hidden = false;
    byId('pb-resting').hidden = true;
    byId('pb-left').textContent = text('reviewLeft', { count });
    byId('pb-missed').hidden = !card?.missed;
    byId('pb-question-title').replaceChildren(element('a', { href: question.url }, question.title));
    byId('pb-question').replaceChildren(element('p', { class: 'lede' }, text('reviewLoading')));
    updateNextButton(false);
    const exercise = await getElement(question).catch(() => undefined);
    if (card !== current) return;
    exercise?.setAttribute('data-review', '');
    byId('pb-question').replaceChildren(exercise ?? element('p', { role: 'alert' }, text('reviewLoadFailed')));
  }

  function showIdle(cards: Card[], now: number): void {
    isPractisingEarly = false;
    const next = cards.find(({ due }) => due > now);
    const skipped = cards.filter(({ due }) => due <= now).length;
    const sentences = [
      cards.length === 0 && text('reviewHowToStart'),
      skipped > 0 && text('reviewSkipped', { count: skipped }),
      next && text('reviewNextDue', { when: timeFromNow(next.due - now, document.documentElement.lang) }),
    ];
    const title = cards.length === 0 ? 'reviewEmpty' : visited.size > 0 ? 'reviewFinished' : 'reviewNothingDue';
    showMessage(text(title), sentences.filter(Boolean).join(' '), cards.length > 0);
  }

  byId('pb-question').addEventListener('pb-answered', () => updateNextButton(true));
  byId('pb-question').addEventListener('pb-shown', () => updateNextButton(true));
  byId('pb-next').addEventListener('click', () => {
    if (current) visited.set(current.id, current.due);
    current = undefined;
    byId('pb-question').replaceChildren();
    void advance(true);
  });
  byId('pb-ahead').addEventListener('click', () => {
    isPractisingEarly = true;
    visited.clear();
    void advance(true);
  });

  function advanceIfIdle(): void {
    if (!current) void advance(false);
  }
  progress().subscribe(advanceIfIdle);
  setInterval(advanceIfIdle, IDLE_CHECK);
  advanceIfIdle();
}

function showMessage(title: string, message: string, canPractise: boolean): void {
  byId('pb-asking').hidden = true;
  byId('pb-resting').hidden = false;
  byId('pb-rest-title').textContent = title;
  byId('pb-rest-text').textContent = message;
  byId('pb-ahead').hidden = !canPractise;
}

function updateNextButton(isAnswered: boolean): void {
  byId('pb-next').textContent = text(isAnswered ? 'reviewNext' : 'reviewSkip');
  byId('pb-next').classList.toggle('primary', isAnswered);
}

/** Such as "in 10 minutes" or "in 3 days". */
export function timeFromNow(milliseconds: number, language: string): string {
  const formatter = new Intl.RelativeTimeFormat(language);
  const minutes = Math.max(1, Math.round(milliseconds / MINUTE));
  if (minutes < 60) return formatter.format(minutes, 'minute');
  const hours = Math.round(minutes / 60);
  return hours < 24 ? formatter.format(hours, 'hour') : formatter.format(Math.round(hours / 24), 'day');
}
