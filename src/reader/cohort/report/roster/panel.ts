// The script of `Roster.astro`.
import { byId, element } from '../../../dom.ts';
import { text } from '../../../settings.ts';
import { collapsibleList } from '../collapsible-list.ts';
import type { CourseExercise } from '../course.ts';
import { senderOf } from '../files/lms-path.ts';
import type { Refusal } from '../files/read-files.ts';
import { learnerButton } from '../learner-dialog.ts';
import type { Learner } from '../learners.ts';
import type { Person } from './columns.ts';
import { matchLearners, peopleWhoSent, similarPeople, type Answers, type Matching, type Question } from './match.ts';
import { CODE_PAGES, readRoster } from './read-roster.ts';

/** No person's key is this, since each has a space. */
const UNANSWERED = '?';

export interface RosterFile {
  path: string;
  bytes: Uint8Array;
}

export interface Loaded {
  rosters: RosterFile[];
  learners: Learner[];
  skipped: [path: string, Refusal][];
}

export interface MatchedClass {
  people: Person[];
  work: Matching['work'];
  /** The number of questions that are still open. */
  open: number;
  /** People who also sent a file that may hold more work, but could not be read. */
  damaged: Person[];
}

export function personLabel({ name, email, canvas }: Person): string {
  const tag = email ?? canvas?.id;
  return name && tag ? text('reportTagged', { name, tag }) : name || (tag ?? '');
}

/** Returns the function that fills the panel. */
export function connectRoster(
  exercises: CourseExercise[],
  onMatch: (matched: MatchedClass | undefined) => void,
): (loaded: Loaded) => void {
  const file = byId<HTMLSelectElement>('pb-roster-file');
  const codePage = byId<HTMLSelectElement>('pb-code-page');
  const answers: Answers = new Map();
  let loaded: Loaded = { rosters: [], learners: [], skipped: [] };

  function show(): void {
    const chosen = loaded.rosters[file.selectedIndex];
    const roster = chosen && readRoster(chosen.path, chosen.bytes, codePage.value || undefined);
    byId('pb-roster').hidden = !roster;
    if (!roster) return onMatch(undefined);
    const { people } = roster;
    byId('pb-code-page-field').hidden = !roster.needsCodePage;
    if (roster.needsCodePage && codePage.length === 0) codePage.append(...CODE_PAGES.map((name) => new Option(name)));
    const { questions } = showCounts(people);
    const list = (items: Question[]): HTMLElement => element('ul', {}, ...items.map((it) => ask(it, people)));
    byId('pb-questions-part').hidden = questions.length === 0;
    byId('pb-questions').replaceChildren(...collapsibleList(questions, list));
  }

  /** Leaves the questions alone, so that answering one does not move the focus. */
  function showCounts(people: Person[]): Matching {
    const matching = matchLearners(loaded.learners, people, answers);
    const isAnswered = (key?: string): boolean => key === '' || people.some((person) => person.key === key);
    const open = matching.questions.filter(({ learner }) => !isAnswered(answers.get(learner.key)));
    const missing = people.filter((person) => !matching.work.has(person));
    const counts = { total: people.length, count: matching.work.size, open: open.length };
    byId('pb-roster-count').textContent = text('rosterCount', counts);

    const asked = new Set(open.flatMap(({ candidates }) => candidates));
    const whoSent = (files: Loaded['skipped']): Set<Person> =>
      peopleWhoSent(
        files.flatMap(([path]) => senderOf(path) ?? []),
        people,
      );
    const unread = whoSent(loaded.skipped);
    const damaged = whoSent(loaded.skipped.filter(([, { reason }]) => reason !== 'fileForeign'));
    const item = (person: Person): HTMLElement => {
      const note = asked.has(person) ? text('rosterPerhaps') : unread.has(person) && text('rosterUnread');
      return element('li', {}, element('bdi', {}, personLabel(person)), note ? ` · ${note}` : '');
    };
    byId('pb-missing-part').hidden = missing.length === 0;
    byId('pb-missing').replaceChildren(...collapsibleList(missing, (items) => element('ul', {}, ...items.map(item))));
    onMatch({
      people,
      work: matching.work,
      open: open.length,
      damaged: [...damaged].filter((it) => matching.work.has(it)),
    });
    return matching;
  }

  function ask({ learner, reason, candidates }: Question, people: Person[]): HTMLElement {
    const likely = new Set([...candidates, ...similarPeople(learner, people)]);
    const group = (label: string, members: Person[]): HTMLElement[] =>
      members.length > 0
        ? [element('optgroup', { label }, ...members.map((it) => new Option(personLabel(it), it.key)))]
        : [];
    const select = element(
      'select',
      { 'aria-label': text('matchWho', { files: learner.fileNames.join(', ') }) },
      new Option(text('matchUndecided'), UNANSWERED),
      new Option(text('matchNobody'), ''),
      ...group(text('matchLikely'), [...likely]),
      ...group(
        text('matchOthers'),
        people.filter((person) => !likely.has(person)),
      ),
    );
    select.value = answers.get(learner.key) ?? UNANSWERED;
    if (select.selectedIndex < 0) select.value = UNANSWERED;
    select.addEventListener('change', () => {
      answers.set(learner.key, select.value);
      showCounts(people);
    });
    const files = element('p', { class: 'aside' }, learner.fileNames.join(', '));
    return element('li', {}, element('p', {}, learnerButton(learner, exercises), ` · ${text(reason)}`), files, select);
  }

  for (const select of [file, codePage]) select.addEventListener('change', show);
  return (next) => {
    if (next.rosters.length !== file.length) {
      file.replaceChildren(...next.rosters.map(({ path }) => new Option(path)));
      file.selectedIndex = next.rosters.length - 1;
    }
    if (next.learners.length === 0) answers.clear();
    loaded = next;
    show();
  };
}
