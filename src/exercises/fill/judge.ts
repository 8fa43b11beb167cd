import { error, type Problem } from '../../book/problem.ts';
import type { Language } from '../../languages/language.ts';
import type { Verdicts } from '../../prove/proof.ts';
import { withoutTrailingSpace } from '../../shared/trailing-space.ts';
import { checkKeySource } from '../key-source.ts';
import type { KindInput } from '../kind.ts';
import { errorDetail, lookOf, outputOf, printsTarget, type Variant } from '../variants/variants.ts';
import type { Gap } from './gaps.ts';

export interface Fill {
  gaps: Gap[];
  variants: Variant[];
  right: Variant[];
  output?: string;
  language: Language;
  locate: KindInput<unknown>['locate'];
}

/** A combination of right options must print the output. One with a wrong option must fail or print something else. */
export function judgeFill({ gaps, variants, right, output, language, locate }: Fill, verdicts: Verdicts): Problem[] {
  const rightLooks = new Set(right.flatMap(({ probe }) => outputOf(verdicts.get(probe)) ?? []).map(lookOf));
  const reported = new Set<string>();
  const isNew = (name: string): boolean => !reported.has(name) && Boolean(reported.add(name));

  return variants.flatMap((variant) => {
    const { answer, probe } = variant;
    const verdict = verdicts.get(probe);
    if (!verdict) return [];
    const printed = outputOf(verdict);
    const works =
      printed !== undefined && (output === undefined ? rightLooks.has(lookOf(printed)) : printsTarget(verdict, output));
    const picks = gaps.map(({ name }, index) => `${name} = \`${answer[index]}\``).join(', ');

    if (right.includes(variant)) {
      const subject = `With ${picks}, which the key calls right, this program`;
      const unfit = printed === undefined ? undefined : checkKeySource(probe, verdict, language, subject);
      if (unfit && (works || unfit.severity === 'error')) return isNew(unfit.hint ?? '') ? [unfit] : [];
      if (works) return [];
      const target = JSON.stringify(withoutTrailingSpace(output ?? ''));
      const message = `${subject} ${printed === undefined ? 'does not work' : `does not print the output ${target}`}.`;
      return [
        error('exercise-key', probe.at, message, 'Mend the program, the output or the key.', errorDetail(verdict)),
      ];
    }
    // A combination that works only by chance is wrong, as the key says.
    if (!works || verdict.dependsOn) return [];
    const index = gaps.findIndex(({ wrong }, place) => wrong.includes(answer[place] ?? ''));
    const { name = '', wrong = [] } = gaps[index] ?? {};
    const option = answer[index] ?? '';
    if (!isNew(`${name} ${option}`)) return [];
    const at = locate(['gaps', name, 'wrong', wrong.indexOf(option)]);
    const hint = 'List it as right, or make the program tell the difference.';
    return [error('exercise-key', at, `The key calls \`${option}\` wrong, but the program works with ${picks}.`, hint)];
  });
}
