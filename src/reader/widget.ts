import type { Answer } from '../shared/grading.ts';

/** The API that `<pb-exercise>` gives to an exercise kind's widget. */
export interface Host<Key> {
  /** Holds the kind's control, and the Check button in `.actions`. */
  form: HTMLFormElement;
  key: Key;
  /** Saves a draft and clears stale feedback. The form's own `input` events do this already. */
  changed(): void;
  /** Records an attempt and shows its result, with `detail` under it. */
  report(answer: Answer, correct: boolean, ...detail: (Node | string)[]): void;
  /** Shows a message that is not a result, such as "Pick an option first". Records nothing. */
  notify(...content: (Node | string)[]): void;
}

export interface Widget {
  /** The current answer, even if it is incomplete. */
  read(): Answer;
  /** Restores a saved answer. It may come from an older version of the exercise, or from an imported file. */
  write(answer: Answer): void;
  /** The learner pressed Check. The button is busy until this settles. */
  check(): void | Promise<void>;
  /** The exercise was solved, or its solution was shown. */
  reveal?(): void;
}

export type Mount<Key> = (host: Host<Key>) => Widget;
