import type { ProgressStore } from './store.ts';

/** A section counts as being read once its heading scrolls above this fraction of the window's height. */
const READING_LINE = 0.25;

/** On a chapter's page, records the section being read, and the chapter as read when its end comes into view. */
export function trackReading(store: ProgressStore): void {
  const article = document.querySelector<HTMLElement>('article[data-chapter]');
  const id = article?.dataset.chapter;
  if (!article || !id) return;
  const headings = [...article.querySelectorAll('.heading > [id]')];
  // The list of exercises comes after the text.
  const end = article.querySelector('#pb-exercises') ?? article;
  let hasEnded = false;
  let lastSection: string | undefined;

  const update = (): void => {
    // A background tab must not change the reading position.
    if (document.hidden) return void (lastSection = undefined);
    const section =
      headings.findLast((node) => node.getBoundingClientRect().top < innerHeight * READING_LINE)?.id ?? '';
    if (section !== lastSection) store.setPlace(id, (lastSection = section));
    // A page that is still loading may fit the window only because its pictures are missing.
    if (document.readyState !== 'complete' && scrollY === 0) return;
    if (hasEnded || end.getBoundingClientRect().bottom > innerHeight + 1) return;
    hasEnded = true;
    if (!store.history.isRead(id)) store.setRead(id, true);
  };
  for (const event of ['scroll', 'resize', 'pageshow', 'visibilitychange']) addEventListener(event, update);
  // A font that loads late, or a listing that collapses, moves the text without a scroll event.
  new ResizeObserver(update).observe(article);
  // The reader may have scrolled before this script arrived, and the browser may be about to jump to a fragment.
  update();
}

/** On an exercise's page, records it as the place to continue at. */
export function trackExercise(store: ProgressStore): void {
  const { exercise, exerciseChapter } = document.querySelector<HTMLElement>('article[data-exercise]')?.dataset ?? {};
  if (!exerciseChapter) return;
  const update = (): void => void (document.hidden || store.setPlace(exerciseChapter, '', exercise));
  for (const event of ['pageshow', 'visibilitychange']) addEventListener(event, update);
  update();
}
