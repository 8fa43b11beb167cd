/** Finds the topic of an English question. Other questions are left to `shorterQueries`. */

/** "where" and "when" also begin code and terms, such as "where clause", so they need a verb after them. */
const OPENING = new RegExp(
  [
    String.raw`(what|how|why)('?s)? `,
    String.raw`(when|where|which|who)('s| (is|are|do|does|can|should|would|must|to)) `,
    String.raw`(can|could|do|does|should|is|are) (i|we|you|an?|the|it|there) `,
    String.raw`(explain|define|tell me|(meaning|definition) of|differences? between|an?|the) `,
    String.raw`(\p{L}+ ){2,}\p{L}+ ?\?$`,
  ]
    .map((opening) => `^${opening}`)
    .join('|'),
  'iu',
);

/** Keywords of code, such as "for", "if" and "as", are left in. */
const FILLER = new Set(
  `what whats what's how how's why when which who who's where's is are was be do does did can could should would must
  i we you me my it its there a an the this that to of in on with about between and or vs versus not isn't don't doesn't
  can't cannot mean means meaning definition define explain tell difference differences use used using work works need
  make get write exactly`.split(/\s+/),
);

/** "what is the orphan rule?" gives "orphan rule". Text that is not a question is returned as it is. */
export function topicOf(text: string): string {
  if (!OPENING.test(text)) return text;
  const parts = text
    .replace(/^where (?=\p{L}+ )/iu, '')
    // In "what is ?" the mark is the topic.
    .replace(/(?<=\S)\?$/, '')
    .split(/\s+/)
    .map((part) => part.replace(/^`(.+)`$/, '$1'));
  // A capital after the first word marks a name, such as `Write`.
  const kept = parts.filter((part, at) => !FILLER.has(at === 0 || part === 'I' ? part.toLowerCase() : part));
  if (kept.length > 1 && /^(for|\?)$/.test(kept.at(-1) ?? '')) kept.pop();
  return kept.length > 0 ? kept.join(' ') : (parts.at(-1) ?? text);
}
