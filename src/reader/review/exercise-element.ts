/** The data that the review page has about an exercise before loading it. */
export interface Question {
  id: string;
  url: string;
  title: string;
}

/** Loads an exercise's `<pb-exercise>` element, not yet attached to the page. Rejects on failure. */
export type GetExerciseElement = (question: Question) => Promise<HTMLElement>;

const TIME_LIMIT = 15_000;

export const fetchExerciseElement: GetExerciseElement = async ({ url }) => {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIME_LIMIT) });
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  const exercise = page.querySelector<HTMLElement>('pb-exercise');
  if (!response.ok || !exercise) throw new Error(`${url} has no exercise.`);
  return document.adoptNode(exercise);
};
