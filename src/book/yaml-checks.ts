import { isAlias, isMap, isNode, isScalar, visit, type Document } from 'yaml';

export const MAX_YAML_DEPTH = 32;
export const MAX_YAML_ALIASES = 100;

export const TOO_DEEP = `it is nested more than ${MAX_YAML_DEPTH} deep`;

/** Finds YAML that the library accepts but that exceeds a limit or loses text. Returns the offset and the reason. */
export function findUnsafeYaml(document: Document): [number, string] | undefined {
  const unused = new Map<string, number>();
  const anchors = new Set<string>();
  let aliases = 0;
  let issue: [number, string] | undefined;
  visit(document, {
    Node(_key, node, path) {
      const offset = node.range?.[0] ?? 0;
      if (path.filter(isNode).length > MAX_YAML_DEPTH) issue = [offset, TOO_DEEP];
      if (isAlias(node)) {
        unused.delete(node.source);
        if (!anchors.has(node.source)) issue = [offset, `\`*${node.source}\` is read as an alias, not as text`];
        if (++aliases > MAX_YAML_ALIASES) issue = [offset, `it has more than ${MAX_YAML_ALIASES} aliases`];
      } else if (node.anchor) {
        anchors.add(node.anchor);
        if (isScalar(node)) unused.set(node.anchor, offset);
      }
      const keys = new Set<string>();
      for (const key of isMap(node) ? node.items.map((item) => item.key).filter(isScalar) : []) {
        const name = String(key.value);
        if (keys.has(name)) issue ??= [key.range?.[0] ?? offset, `the key \`${name}\` is given twice`];
        keys.add(name);
      }
      return issue && visit.BREAK;
    },
  });
  const [anchor] = unused;
  return issue ?? (anchor && [anchor[1], `\`&${anchor[0]}\` is read as an anchor, not as text`]);
}
