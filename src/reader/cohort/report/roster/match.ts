// Decides whose work each learner's files are. Where there is any doubt, the instructor decides.
import { distance } from 'fastest-levenshtein';
import { senderKey, type Sender } from '../files/lms-path.ts';
import type { Learner } from '../learners.ts';
import type { Person } from './columns.ts';

/** The instructor's answers: a person's key by a learner's. An empty one means that it is nobody on the roster. */
export type Answers = Map<string, string>;

export interface Question {
  learner: Learner;
  reason: 'matchUnknown' | 'matchSeveral' | 'matchConflict' | 'matchTwice' | 'matchCopied';
  /** The people that it could be. */
  candidates: Person[];
}

export interface Matching {
  /** Only people whose work is certain. */
  work: Map<Person, Learner[]>;
  /** Including those that have been answered. */
  questions: Question[];
}

/** Ignores case, spaces and punctuation, which an LMS drops. Accents count. */
const keyOf = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
const wordsOf = (name: string): string[] =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .match(/[\p{L}\p{N}]+/gu) ?? [];

export function matchLearners(learners: Learner[], people: Person[], answers: Answers): Matching {
  const find = finderOf(people);
  const claims = learners.map((learner) => ({ learner, ...claimOf(learner, find) }));
  const sure = claims.filter(({ reason }) => !reason);
  for (const rivals of Map.groupBy(sure, ({ candidates }) => candidates[0]).values()) {
    // One person may hand in a file from each device, but only the LMS can vouch for that.
    const senders = new Set(rivals.map(({ learner }) => learner.senders.map(senderKey)[0] ?? learner.key));
    if (senders.size > 1) for (const claim of rivals) claim.reason = 'matchTwice';
  }

  const work: Matching['work'] = new Map();
  for (const { learner, reason, candidates } of claims) {
    const person = reason ? people.find(({ key }) => key === answers.get(learner.key)) : candidates[0];
    if (person) work.set(person, [...(work.get(person) ?? []), learner]);
  }
  return { work, questions: claims.flatMap(({ reason, ...claim }) => (reason ? { ...claim, reason } : [])) };
}

/** The people whose name is like the learner's, to offer first. */
export function similarPeople({ name, senders }: Learner, people: Person[]): Person[] {
  const names = [name, ...senders.map((it) => it.name)].map(wordsOf).filter((words) => words.length > 0);
  return people.filter((person) => {
    const own = wordsOf(person.name);
    const spellings = [own, own.toReversed()].map((words) => words.join(''));
    const isNear = (words: string[]): boolean => spellings.some((it) => distance(it, words.join('')) <= 2);
    return names.some((words) => isNear(words) || words.some((word) => own.includes(word)));
  });
}

function reversedName({ name, reversed }: Person): string {
  return reversed ?? name.replace(/^(.*) (\S+)$/, '$2 $1');
}

/** Canvas may drop a letter that is not ASCII, or only its accent. */
function isCanvasName(inPath: string, person: Person): boolean {
  const ascii = (name: string, form: string): string =>
    name
      .normalize(form)
      .toLowerCase()
      .replace(/[^a-z]/g, '');
  return ['NFC', 'NFD'].some((form) => ascii(inPath, form) === ascii(reversedName(person), form));
}

interface Finder {
  byName(name: string): Person[];
  bySender(sender: Sender): Person[];
}

function finderOf(people: Person[]): Finder {
  const index = (key: (person: Person) => string | undefined): ((wanted: string) => Person[]) => {
    const groups = Map.groupBy(people, key);
    return (wanted) => (wanted && groups.get(wanted)) || [];
  };
  const named = index(({ name }) => keyOf(name));
  const reversed = index((person) => keyOf(reversedName(person)));
  const byEmail = index(({ email }) => email?.toLowerCase());
  const byCanvasId = index(({ canvas }) => canvas?.id);
  const hasCanvasIds = people.some(({ canvas }) => canvas);
  // Many people write their family name first, and so can Moodle.
  const byName = (name: string): Person[] => [
    ...new Set([...named(keyOf(name)), ...reversed(keyOf(name)), ...byEmail(name.toLowerCase())]),
  ];
  return {
    byName,
    bySender({ lms, name, id }) {
      // A file's own name can look like Canvas's, so the id alone is not enough.
      if (lms === 'canvas' && hasCanvasIds) return byCanvasId(id).filter((it) => isCanvasName(name, it));
      const found = byName(name);
      // The worksheet may be another assignment's, so its number only tells namesakes apart.
      const numbered = lms === 'moodle' ? found.filter(({ participant }) => participant === id) : [];
      return numbered.length === 1 ? numbered : found;
    },
  };
}

function claimOf(learner: Learner, find: Finder): { candidates: Person[]; reason?: Question['reason'] } {
  const owners = learner.fileOwners.map((name) => find.byName(name.trim())).filter((it) => it.length > 0);
  const typed = find.byName(learner.name);
  const sent = [...new Set(learner.senders.flatMap((sender) => find.bySender(sender)))];
  const found = learner.senders.length > 0 ? sent : typed;
  const candidates = [...new Set([...found, ...typed, ...owners.flat()])];
  if (found.length !== 1) return { candidates, reason: found.length > 1 ? 'matchSeveral' : 'matchUnknown' };
  const isOthers = (named: Person[]): boolean => !named.some((person) => found.includes(person));
  if (owners.some(isOthers)) return { candidates, reason: 'matchConflict' };
  return learner.isCopied ? { candidates, reason: 'matchCopied' } : { candidates: found };
}

/** The people that the LMS has a file from, although it could not be read. */
export function peopleWhoSent(senders: Sender[], people: Person[]): Set<Person> {
  const find = finderOf(people);
  return new Set(senders.flatMap((sender) => find.bySender(sender)));
}
