// What the path of a file says of it, in the downloads of Moodle and Canvas.

/** Whom the LMS took a file from. */
export interface Sender {
  lms: 'moodle' | 'canvas';
  /** Moodle drops some punctuation. Canvas runs the family name and the given name together, in lower case. */
  name: string;
  /** In Moodle it holds for one assignment only. */
  id: string;
  /** The folder or ZIP that holds the assignment's files. */
  download: string;
  hasNamesake?: boolean;
}

const MOODLE = /^(.*?)_(\d+)_assignsubmission_/;
const CANVAS = /^([^_\sA-Z]*)_(?:(?:LATE|late)_)?([1-9]\d*)_[1-9]\d*_./;
/** As in progress_2027_10_11.json, which is not from Canvas. */
const DATED = /^[^_]*_(20\d\d_[01]?\d_[0-3]?\d|[0-3]?\d_[0-3]?\d_20\d\d|20\d\d[01]\d[0-3]\d_\d{4,6})(?!\d)/;
const JUNK = /(^|\/)(__MACOSX\/|\.[^/.]|~\$|(thumbs\.db|desktop\.ini)$)/i;

export function senderOf(path: string): Sender | undefined {
  const parts = path.normalize().split('/');
  for (const [index, part] of parts.entries()) {
    const moodle = MOODLE.exec(part);
    const [, name, id] = moodle ?? (DATED.test(part) ? null : CANVAS.exec(part)) ?? [];
    if (name === undefined || !id) continue;
    return { lms: moodle ? 'moodle' : 'canvas', name: name.trim(), id, download: parts.slice(0, index).join('/') };
  }
  return undefined;
}

/** The same for all of a person's files, in any assignment, unless they have a namesake in Moodle. */
export function senderKey({ lms, name, id, hasNamesake }: Sender): string {
  return lms === 'canvas' ? `canvas ${id}` : `moodle ${name} ${hasNamesake ? id : ''}`;
}

/** Two numbers for one name in one download are two people. */
export function markNamesakes<File extends { sender?: Sender }>(files: File[]): File[] {
  const senders = files.flatMap(({ sender }) => sender ?? []);
  const groups = [...Map.groupBy(senders, ({ download, name }) => `${download}/${name}`).values()];
  const shared = new Set(groups.filter((all) => all.some(({ id }) => id !== all[0]?.id)).map((all) => all[0]?.name));
  return files.map((file) =>
    file.sender && shared.has(file.sender.name) ? { ...file, sender: { ...file.sender, hasNamesake: true } } : file,
  );
}

/** What operating systems and editors leave beside people's files. */
export function isJunk(path: string): boolean {
  return JUNK.test(path);
}
