// What the path of a file says of it, in the downloads of Moodle and Canvas.

/** Whom the LMS took a file from. */
export interface Sender {
  lms: 'moodle' | 'canvas';
  /** Moodle drops some punctuation. Canvas runs the family name and the given name together, in lower case. */
  name: string;
  /** In Moodle it holds for one assignment only. */
  id: string;
}

const MOODLE = /^(.*?)_(\d+)_assignsubmission_/;
const CANVAS = /^([^_\sA-Z]*)_(?:(?:LATE|late)_)?([1-9]\d*)_[1-9]\d*_./;
/** As in progress_2027_10_11.json, which is not from Canvas. */
const DATED = /^[^_]*_20\d\d(_[01]?\d_[0-3]?\d|[01]\d[0-3]\d_\d{4,6})(?!\d)/;
const JUNK = /(^|\/)(__MACOSX\/|\.[^/.]|~\$|(thumbs\.db|desktop\.ini)$)/i;

export function senderOf(path: string): Sender | undefined {
  for (const part of path.normalize().split('/')) {
    const moodle = MOODLE.exec(part);
    const [, name, id] = moodle ?? (DATED.test(part) ? null : CANVAS.exec(part)) ?? [];
    if (name !== undefined && id) return { lms: moodle ? 'moodle' : 'canvas', name: name.trim(), id };
  }
  return undefined;
}

/** The same for all of a person's files, in any assignment. */
export function senderKey({ lms, name, id }: Sender): string {
  return lms === 'canvas' ? `canvas ${id}` : `moodle ${name}`;
}

/** What operating systems and editors leave beside people's files. */
export function isJunk(path: string): boolean {
  return JUNK.test(path);
}
