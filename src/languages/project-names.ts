/** The exercises of an exported project, by the name of each one's folder. */
export function exerciseFolders<Exercise extends { id: string }>(exercises: Exercise[]): Map<string, Exercise> {
  const folders = new Map<string, Exercise>();
  for (const exercise of exercises) folders.set(folderName(exercise.id, folders), exercise);
  return folders;
}

/** A unique ASCII name, which is valid as a package, in every shell and on every file system. */
function folderName(id: string, taken: ReadonlyMap<string, unknown>): string {
  const words =
    id
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  // A single word might be a keyword, or a name that a build tool or Windows reserves.
  const stem = [...(words.length < 2 || /^\d/.test(words[0] ?? '') ? ['exercise'] : []), ...words].join('-');
  let name = stem;
  for (let copy = 2; taken.has(name); copy++) name = `${stem}-${copy}`;
  return name;
}
