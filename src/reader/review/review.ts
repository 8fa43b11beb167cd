// The review page. Its markup is in src/site/routes/review.astro.
import { element, byId } from '../dom.ts';
import { progress } from '../progress/store.ts';
import { text } from '../settings.ts';
import type { GetExerciseElement, Question } from './exercise-element.ts';
import { inAskingOrder, scheduleCards, type Card } from './schedule.ts';
import { timeFromNow } from './when.ts';

/** How often an idle page looks again for what has come due. */
const IDLE_CHECK = 30_000;

export function runReview(questions: Question[], getElement: GetExerciseElement): void {
  const ids = questions.map(({ id }) => id);
  /** When each card that was left behind on this visit had been due. It is asked again only if it comes due anew. */
  const passed = new Map<string, number>();
  let current: Card | undefined;
  let isAhead = false;

  async function advance(moveFocus: boolean): Promise<void> {
    const cards = await scheduleCards(progress().history, ids).catch(() => undefined);
    if (current) return;
    if (!cards) return showRest(text('reviewUnavailable'), text('reviewReload'), false);
    const now = Date.now();
    const isWaiting = ({ id, due }: Card): boolean =>
      (due <= now && passed.get(id) !== due) || (isAhead && !passed.has(id));
    const waiting = inAskingOrder(cards.filter(isWaiting));
    [current] = waiting;
    const question = questions.find(({ id }) => id === current?.id);
    if (question) void ask(question, waiting.length);
    else rest(cards, now);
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
    offerNext(false);
    const exercise = await getElement(question).catch(() => undefined);
    if (card !== current) return;
    exercise?.setAttribute('data-review', '');
    byId('pb-question').replaceChildren(exercise ?? element('p', { role: 'alert' }, text('reviewLoadFailed')));
  }

  function rest(cards: Card[], now: number): void {
    isAhead = false;
    const next = cards.find(({ due }) => due > now);
    const skipped = cards.filter(({ due }) => due <= now).length;
    const sentences = [
      cards.length === 0 && text('reviewHowToStart'),
      skipped > 0 && text('reviewSkipped', { count: skipped }),
      next && text('reviewNextDue', { when: timeFromNow(next.due - now, document.documentElement.lang) }),
    ];
    const title = cards.length === 0 ? 'reviewEmpty' : passed.size > 0 ? 'reviewFinished' : 'reviewNothingDue';
    showRest(text(title), sentences.filter(Boolean).join(' '), cards.length > 0);
  }

  byId('pb-question').addEventListener('pb-answered', () => offerNext(true));
  byId('pb-question').addEventListener('pb-shown', () => offerNext(true));
  byId('pb-next').addEventListener('click', () => {
    if (current) passed.set(current.id, current.due);
    current = undefined;
    byId('pb-question').replaceChildren();
    void advance(true);
  });
  byId('pb-ahead').addEventListener('click', () => {
    isAhead = true;
    passed.clear();
    void advance(true);
  });

  function lookAgain(): void {
    if (!current) void advance(false);
  }
  progress().subscribe(lookAgain);
  setInterval(lookAgain, IDLE_CHECK);
  lookAgain();
}

function showRest(title: string, words: string, canPractise: boolean): void {
  byId('pb-asking').hidden = true;
  byId('pb-resting').hidden = false;
  byId('pb-rest-title').textContent = title;
  byId('pb-rest-text').textContent = words;
  byId('pb-ahead').hidden = !canPractise;
}

function offerNext(isAnswered: boolean): void {
  byId('pb-next').textContent = text(isAnswered ? 'reviewNext' : 'reviewSkip');
  byId('pb-next').classList.toggle('primary', isAnswered);
}
