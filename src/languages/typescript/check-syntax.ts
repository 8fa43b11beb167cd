// A program that fails if Node would refuse main.ts before running it. Its argument is `transform` if Node can do that.
import { readFileSync } from 'node:fs';
import { stripTypeScriptTypes } from 'node:module';
import { parse } from 'acorn';

const source = readFileSync('main.ts', 'utf8');
const mode = process.argv[2] === 'transform' ? 'transform' : 'strip';

/** Erasing keeps the lines where they are, but cannot handle an enum. */
function erased(): string | undefined {
  try {
    return stripTypeScriptTypes(source);
  } catch {
    return undefined;
  }
}

/** Removing the types does not find this mistake, which is easy to make with `continues`. */
function findRedeclaration(transformed: string): string | undefined {
  const inPlace = erased();
  try {
    parse(inPlace ?? transformed, {
      ecmaVersion: 'latest',
      allowImportExportEverywhere: true,
      allowAwaitOutsideFunction: true,
    });
    return undefined;
  } catch (thrown) {
    const [, message, line, column] =
      /^(.* has already been declared) \((\d+):(\d+)\)$/.exec((thrown as Error).message) ?? [];
    const place = inPlace ? `:${line}\n${source.split('\n')[Number(line) - 1]}\n${' '.repeat(Number(column))}^` : '';
    return message && `main.ts${place}\n\nSyntaxError: ${message}`;
  }
}

function findMistake(): string | undefined {
  try {
    return findRedeclaration(stripTypeScriptTypes(source, { mode, sourceUrl: 'main.ts' }));
  } catch (thrown) {
    return (thrown as Error).stack?.replace(/^ +at .*\n?/gm, '');
  }
}

const mistake = findMistake();
if (mistake) {
  console.error(mistake);
  process.exitCode = 1;
}
