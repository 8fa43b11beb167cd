import type { ProgressStore } from './store.ts';

/** Points the button at the last place. It takes URLs from the page, so it works under any base and leads to no 404. */
export function connectContinueButton(button: HTMLAnchorElement, store: ProgressStore): void {
  const exercises = new Map(JSON.parse(button.dataset.continue ?? '') as [id: string, url: string][]);
  const chapters = [...document.querySelectorAll<HTMLAnchorElement>('a[data-chapter-link]')];

  function update(): void {
    const place = store.history.latest('place');
    const exerciseUrl = exercises.get(store.history.idOf({ type: 'attempt', id: place?.exercise ?? '' }));
    const chapter = chapters.find(({ dataset }) => dataset.chapterLink === (place && store.history.idOf(place)));
    button.hidden = !exerciseUrl && !chapter;
    if (exerciseUrl) {
      button.href = exerciseUrl;
    } else if (chapter) {
      button.href = chapter.href;
      button.hash = place?.section ?? '';
    }
  }
  update();
  store.subscribe(update);
}
