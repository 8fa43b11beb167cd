// Finds the people in the rows of a roster, whatever is above its header and whether or not it has one.

export interface Person {
  /** Unique in the roster. */
  key: string;
  /** Given name first. It may be empty. */
  name: string;
  /** Family name first, if the roster tells the two apart. */
  reversed?: string;
  email?: string;
  /** From Moodle's grading worksheet. */
  participant?: string;
  canvas?: { student: string; id: string; section: string };
}

/** Moodle writes its headings in the instructor's language. */
const HEADINGS = {
  given: /^(first ?name|given ?names?|forename|vorname|prénom|voornaam|imię|имя|名)$/,
  family:
    /^(last ?name|surname|family ?name|nachname|nom de famille|apellido(s| s)?|sobrenome|cognome|achternaam|nazwisko|фамилия|姓)$/,
  name: /^((full|student|learner|participant)( s)? ?name|names?|students?|learners?|vollständiger name|nom( complet)?|nombre( completo)?|nome( completo)?|naam|фио|氏名|名前|姓名)$/,
  email: /\b(e ?mail|mail|courriel|correo)|почт|メール|邮/,
  identifier: /^(identifier|identifiant|identificador)$/,
  id: /^id$/,
  section: /^section$/,
};
type Columns = Record<keyof typeof HEADINGS, number>;

/** A spreadsheet would not take it for a formula, and it is one address. */
const EMAIL = /^[\p{L}\p{N}_][^\s@,;:"<>]*@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+$/u;
const OWN_EMAIL = /^((student|learner) )?e ?mail( address)?$/;
/** The index of a column that cannot be told from another. */
const UNCLEAR = -2;
const NAME = /^\p{L}[\p{L}\p{M}\s.,'’-]*$/u;
const ROWS_BEFORE_HEADER = 20;

export interface Reading {
  people: Person[];
  /** How well the rows fit, to choose between separators. It is 0 for a bare list of names. */
  fit: number;
}

/** `rows` has trimmed cells and no empty row. */
export function readPeople(rows: string[][]): Reading {
  const candidates = rows.slice(0, ROWS_BEFORE_HEADER).map(columnsOf);
  const counts = candidates.map((it) => (it ? Object.values(it).filter((index) => index >= 0).length : 0));
  const start = counts.indexOf(Math.max(...counts));
  const [columns, header] = [candidates[start], rows[start]];
  if (!columns || !header) return withoutHeader(rows);
  // A printed list may repeat its header.
  const body = rows.slice(start + 1).filter((row) => row.join() !== header.join());
  const even = body.filter((row) => row.length === header.length).length / (body.length || 1);
  return {
    people: distinct(body.flatMap((row) => personOf(row, columns) ?? [])),
    fit: 1 + (counts[start] ?? 0) + even,
  };
}

function columnsOf(row: string[]): Columns | undefined {
  if (row.some((cell) => cell.includes('@'))) return undefined;
  const headings = row.map((cell) => (cell.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? []).join(' '));
  const entries = Object.entries(HEADINGS).map(([key, pattern]) => [key, headings.findIndex((it) => pattern.test(it))]);
  const columns = Object.fromEntries(entries) as Columns;
  // The other addresses may be a parent's or a tutor's.
  if (headings.filter((it) => HEADINGS.email.test(it)).length > 1) {
    const own = headings.flatMap((it, index) => (OWN_EMAIL.test(it) ? index : []));
    columns.email = own.length === 1 ? (own[0] ?? UNCLEAR) : UNCLEAR;
  }
  // Beside one half of a name, "Nom" or "Nombre" is the other half.
  if (columns.given >= 0 !== columns.family >= 0 && columns.name >= 0) {
    Object.assign(columns, { [columns.given < 0 ? 'given' : 'family']: columns.name, name: -1 });
  }
  return Math.max(columns.given, columns.family, columns.name) >= 0 ? columns : undefined;
}

function personOf(row: string[], columns: Columns): Omit<Person, 'key'> | undefined {
  const cell = (name: keyof Columns): string => row[columns[name]] ?? '';
  const isCanvas = columns.name === 0 && columns.id === 1 && columns.section > 1 && columns.email < 0;
  if (isCanvas) {
    // Its first rows give the points possible, and its last may be the teacher's test student.
    if (!/^\d+$/.test(cell('id')) || cell('name') === 'Student, Test') return undefined;
    return { ...namesOf([cell('name')]), canvas: { student: cell('name'), id: cell('id'), section: cell('section') } };
  }
  const names = namesOf(
    columns.given >= 0 && columns.family >= 0
      ? [cell('given'), cell('family')]
      : [cell('name') || cell('given') || cell('family')],
  );
  const emails = (columns.email === -1 ? row : [cell('email')]).filter((it) => EMAIL.test(it));
  const email = emails.length === 1 ? emails[0] : undefined;
  const participant = /^\D+(\d+)$/.exec(cell('identifier'))?.[1];
  return names.name || email ? { ...names, email, participant } : undefined;
}

function namesOf(parts: string[]): Pick<Person, 'name' | 'reversed'> {
  const halves = parts.length === 1 ? (parts[0] ?? '').split(/\s*,\s*/).reverse() : parts;
  if (halves.length !== 2) return { name: parts.join(' ') };
  return { name: halves.join(' ').trim(), reversed: halves.toReversed().join(' ').trim() };
}

/** Rows with an email address are people. Without any, it must be a list of names and nothing else. */
function withoutHeader(rows: string[][]): Reading {
  const people = rows.flatMap((row) => {
    const at = row.findIndex((cell) => EMAIL.test(cell));
    if (at < 0) return [];
    const before = row.slice(0, at).filter((cell) => NAME.test(cell));
    const parts = before.length > 0 ? before : row.filter((cell) => NAME.test(cell));
    const isOnly = row.findLastIndex((cell) => EMAIL.test(cell)) === at;
    return { ...namesOf(parts.slice(0, 2)), email: isOnly ? row[at] : undefined };
  });
  if (people.length * 2 > rows.length) return { people: distinct(people), fit: 1 };
  const isNames = rows.every((row) => row.length <= 2 && row.every((cell) => NAME.test(cell) && cell.length <= 60));
  return { people: isNames ? distinct(rows.map(namesOf)) : [], fit: 0 };
}

/** A person in two groups may be listed twice. Namesakes with nothing else to tell them apart both stay. */
function distinct(rows: Omit<Person, 'key'>[]): Person[] {
  const people = rows.map((row, index) => ({
    ...row,
    key: `${row.canvas?.id ?? row.email?.toLowerCase() ?? index} ${row.name}`,
  }));
  return [...new Map(people.map((person) => [person.key, person])).values()];
}
