import type { Answer } from '../shared/grading.ts';

/** What `<pb-exercise>` offers a kind's browser half. */
export interface Host<Key> {
  /** Holds the kind's control, and the Check button in `.actions`. */
  form: HTMLFormElement;
  key: Key;
  /** Saves a draft and clears stale feedback. The form's own `input` events do this already. */
  changed(): void;
  /** Records an attempt and shows its result, with `detail` under it. */
  report(answer: Answer, correct: boolean, ...detail: (Node | string)[]): void;
  /** Shows something that is no verdict, such as "Pick an option first", and records nothing. */
  notify(...content: (Node | string)[]): void;
}

export interface Widget {
  /** The answer as it stands, even if it is not finished. */
  read(): Answer;
  /** Puts back a saved answer. It may come from an older form of the exercise, or from an imported file. */
  write(answer: Answer): void;
  /** The learner pressed Check. The button is busy until this settles. */
  check(): void | Promise<void>;
  /** The exercise was solved, or its solution was shown. */
  reveal?(): void;
}

export type Mount<Key> = (host: Host<Key>) => Widget;
