/** How an exercise was solved: at the first try, after a wrong answer, or after the solution was shown. */
type Way = 'first' | 'later' | 'shown';
export type Tally = Record<Way, number>;

/** What each way earns, by the key of the rule's name. */
export const RULES = {
  ruleHalf: { first: 1, later: 0.5, shown: 0 },
  ruleOwn: { first: 1, later: 1, shown: 0 },
  ruleAny: { first: 1, later: 1, shown: 1 },
  ruleFirst: { first: 1, later: 0, shown: 0 },
} satisfies Record<string, Tally>;
