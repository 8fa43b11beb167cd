// Type-checks one program after another. The types of JavaScript and of Node are parsed only once.
import { decode } from '@jridgewell/sourcemap-codec';
import type TypeScript from 'typescript';
import { OWN_CODE_MARKER, shownPlace, type Source, type Sources } from '../../javascript/shared/sources.ts';
import { linkTests } from './link-tests.ts';
import { formatMessage } from './messages.ts';
import { type CheckerSetup, type CheckResult, type CheckTask, TYPES_FOLDER } from './protocol.ts';

/** The machine's files, which a browser lacks. */
export type Disk = Required<Pick<TypeScript.System, 'readFile' | 'fileExists' | 'directoryExists' | 'realpath'>>;

export class Checker {
  readonly #ts: typeof TypeScript;
  readonly #options: TypeScript.CompilerOptions;
  readonly #types: Map<string, string>;
  readonly #disk: Disk | undefined;
  readonly #parsed = new Map<string, TypeScript.SourceFile>();

  constructor(ts: typeof TypeScript, { options, types }: CheckerSetup, disk?: Disk) {
    this.#ts = ts;
    this.#disk = disk;
    this.#options = {
      ...ts.convertCompilerOptionsFromJson(options, '/').options,
      typeRoots: [`${TYPES_FOLDER}/@types`],
    };
    this.#types = new Map(Object.entries(types).map(([path, text]) => [`${TYPES_FOLDER}/${path}`, text]));
  }

  check(task: CheckTask): CheckResult {
    const { sources, packages } = task;
    // Beside node_modules, so that imports are looked for there. No such folder is on the disk.
    const folder = packages?.replaceAll('\\', '/').replace(/node_modules$/, '.proofbook-listing/') ?? '/listing/';
    const main = sources.main.text.replace(OWN_CODE_MARKER, '');
    const texts = sources.tests ? linkTests(this.#ts, main, sources.tests.text) : { main };
    const roots = Object.entries(texts).map(([part, text]) => [`${part}.ts`, text] as const);
    const own = [['package.json', '{ "type": "module" }'], ...Object.entries(task.files), ...roots];
    const host = this.#host(new Map(own.map(([name, text]) => [folder + name, text])), folder, packages !== undefined);
    const program = this.#ts.createProgram(
      roots.map(([name]) => folder + name),
      this.#options,
      host,
    );

    const files = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(folder));
    // As in tsc, a mistake in syntax hides the type errors, most of which follow from it.
    const syntactic = files.flatMap((file) => program.getSyntacticDiagnostics(file));
    const found = syntactic.length > 0 ? syntactic : files.flatMap((file) => program.getSemanticDiagnostics(file));
    const errors = found.filter(({ category }) => category === this.#ts.DiagnosticCategory.Error);
    const messages = errors.map((it) => this.#format(it, folder, sources));
    return {
      diagnostics: [...new Set(messages)].join('\n\n'),
      errorCodes: [...new Set(errors.map(({ code }) => `TS${code}`))].sort(),
      emitted:
        task.emits && errors.length === 0
          ? { ...sources, main: this.#emit(sources.main), tests: sources.tests && this.#emit(sources.tests) }
          : undefined,
    };
  }

  #host(own: Map<string, string>, folder: string, mayReadDisk: boolean): TypeScript.CompilerHost {
    const isOurs = (path: string): boolean => path.startsWith(TYPES_FOLDER) || path.startsWith(folder);
    const diskFor = (path: string): Disk | undefined => (mayReadDisk && !isOurs(path) ? this.#disk : undefined);
    const readFile = (path: string): string | undefined =>
      own.get(path) ?? this.#types.get(path) ?? diskFor(path)?.readFile(path);
    return {
      readFile,
      fileExists: (path) => own.has(path) || this.#types.has(path) || Boolean(diskFor(path)?.fileExists(path)),
      realpath: (path) => diskFor(path)?.realpath(path) ?? path,
      getSourceFile: (path, options) => {
        const [text, known] = [readFile(path), this.#parsed.get(path)];
        if (text === undefined) return undefined;
        if (known?.text === text) return known;
        const file = this.#ts.createSourceFile(path, text, options);
        if (!own.has(path)) this.#parsed.set(path, file);
        return file;
      },
      getDefaultLibLocation: () => `${TYPES_FOLDER}/typescript/lib`,
      getDefaultLibFileName: () => `${TYPES_FOLDER}/typescript/lib/lib.es5.d.ts`,
      getCurrentDirectory: () => folder,
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => '\n',
      writeFile: () => undefined,
    };
  }

  #format(
    { file, start = 0, length = 0, code, messageText }: TypeScript.Diagnostic,
    folder: string,
    sources: Sources,
  ): string {
    const book = folder.replace(/\.proofbook-listing\/$/, '');
    const text = this.#ts.flattenDiagnosticMessageText(messageText, '\n');
    const message = text.replaceAll(folder, '').replaceAll(book, '').replaceAll(TYPES_FOLDER, 'node_modules');
    if (!file) return `error TS${code}: ${message}`;

    const name = file.fileName.slice(folder.length);
    const part = name === 'main.ts' ? 'main' : name === 'tests.ts' && sources.tests ? 'tests' : undefined;
    // An unfinished program's error is at the end of the file, after the line that `linkTests` has added.
    const written = part && sources[part]?.text.replace(OWN_CODE_MARKER, '');
    const before = file.text.slice(0, Math.min(start, (written ?? file.text).trimEnd().length)).split('\n');
    const column = (before.at(-1)?.length ?? 0) + 1;
    const source = file.text.split('\n')[before.length - 1]?.trimEnd() ?? '';
    const place = part ? shownPlace(sources, part, before.length) : { file: name, line: before.length };
    return formatMessage({
      ...place,
      code: `TS${code}`,
      message,
      column,
      source,
      length: Math.min(length, source.length - column + 1),
    });
  }

  /** Like Node, it removes only the imports that say `type`, and it turns decorators, which no engine has, into other code. */
  #emit({ text }: Source): Source {
    const { ScriptTarget, ModuleKind } = this.#ts;
    const { outputText, sourceMapText = '' } = this.#ts.transpileModule(text, {
      compilerOptions: {
        ...{ target: ScriptTarget.ES2025, module: ModuleKind.Preserve, verbatimModuleSyntax: true },
        ...{ alwaysStrict: false, sourceMap: true, removeComments: true },
      },
    });
    const { mappings } = JSON.parse(sourceMapText) as { mappings: string };
    return { text: outputText.replace(/\/\/# sourceMappingURL=\S*$/, ''), mappings: decode(mappings) };
  }
}
