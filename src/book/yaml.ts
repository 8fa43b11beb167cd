import { z } from 'astro/zod';
import { isMap, isNode, isScalar, LineCounter, parseDocument, type Document } from 'yaml';
import { didYouMean, error, type Location, type Problem } from './problem.ts';
import { findUnsafeYaml, TOO_DEEP } from './yaml-checks.ts';

export type YamlPath = readonly PropertyKey[];

/** Parsed YAML with the source location of each value. */
export interface YamlSource {
  value: unknown;
  /** The place of the value at `path`, or of its nearest ancestor that exists. */
  locate(path: YamlPath): Location;
  /** Replaces the number or boolean at `path` with its source text, so that `3.0` does not become `3`. */
  readAsText(path: YamlPath): boolean;
}

export function parseYaml(text: string, start: Location, problems: Problem[]): YamlSource | undefined {
  const lineCounter = new LineCounter();
  // The library's own search for repeated keys takes quadratic time.
  const document = parseDocument(text, { lineCounter, prettyErrors: false, uniqueKeys: false, logLevel: 'error' });
  const at = (offset: number): Location => {
    const { line, col } = lineCounter.linePos(offset);
    return { file: start.file, line: start.line + Math.max(line, 1) - 1, column: Math.max(col, 1) };
  };
  const report = (offset: number, reason: string): undefined => {
    const hint = 'Check the indentation, and put quotes around text that has `:` or `#` or starts with a symbol.';
    problems.push(error('yaml-syntax', at(offset), `This is not valid YAML: ${reason}.`, hint));
    return undefined;
  };

  // A warning means that something was dropped, such as the first word of `title: !Send types`.
  const [parseError] = [...document.errors, ...document.warnings];
  if (parseError)
    return report(parseError.pos[0], parseError.code === 'RESOURCE_EXHAUSTION' ? TOO_DEEP : parseError.message);
  const issue = findUnsafeYaml(document);
  if (issue) return report(...issue);
  try {
    let value: unknown = document.toJS() ?? {};
    const source: YamlSource = {
      get value() {
        return (value ??= document.toJS() ?? {});
      },
      locate: (path) => at(offsetOf(document, path)),
      readAsText(path) {
        const node = document.getIn(path, true);
        if (!isScalar(node) || typeof node.value === 'string' || !node.source) return false;
        node.value = node.source;
        value = undefined;
        return true;
      },
    };
    return source;
  } catch (cause) {
    return report(0, (cause as Error).message);
  }
}

/**
 * Validates YAML against a schema, and reports each error with its location. Where the schema expects a string, a value
 * such as `1984` is read as one.
 */
export function validateYaml<Schema extends z.ZodType>(
  source: YamlSource,
  schema: Schema,
  problems: Problem[],
): z.output<Schema> | undefined {
  const result = schema.safeParse(source.value, { reportInput: true });
  if (result.success) return result.data;
  const wantsText = result.error.issues.filter((issue) => issue.code === 'invalid_type' && issue.expected === 'string');
  if (wantsText.filter(({ path }) => source.readAsText(path)).length > 0) return validateYaml(source, schema, problems);

  for (const issue of result.error.issues) {
    if (issue.code === 'unrecognized_keys') {
      const known = keysAt(schema, issue.path);
      for (const key of issue.keys) {
        const path = [...issue.path, key];
        const hint = didYouMean(key, known) ?? `The keys here are: ${known.join(', ')}.`;
        problems.push(error('unknown-key', source.locate(path), `Unknown key \`${path.join('.')}\`.`, hint));
      }
    } else if (issue.path.length === 0 && issue.code === 'invalid_type') {
      const hint = 'Write lines such as `title: Traits`. For a rule at the top of a page, write `***`.';
      problems.push(error('invalid-value', source.locate([]), 'This YAML is not a set of keys and values.', hint));
    } else {
      const name = issue.path.length > 0 ? `\`${issue.path.join('.')}\`` : 'This YAML';
      const message = issue.input === undefined ? `${name} is missing.` : `${name} has a wrong value.`;
      problems.push(error('invalid-value', source.locate(issue.path), message, issue.message.replace(/\.?$/, '.')));
    }
  }
  return undefined;
}

function offsetOf(document: Document, path: YamlPath): number {
  if (path.length === 0) return 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === String(path.at(-1)))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, path.slice(0, -1));
}

function keysAt(schema: z.core.$ZodType | undefined, path: YamlPath): string[] {
  const [step, ...rest] = path;
  if (schema instanceof z.ZodObject) {
    return step === undefined ? Object.keys(schema.shape) : keysAt(schema.shape[String(step)], rest);
  }
  if (schema instanceof z.ZodArray) return keysAt(schema.element, rest);
  if (schema instanceof z.ZodRecord) return keysAt(schema.valueType, rest);
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    return keysAt(schema.unwrap(), path);
  }
  return [];
}
