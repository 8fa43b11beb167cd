import { error, type Problem } from '../../book/problem.ts';
import type { Verdicts } from '../../prove/proof.ts';
import type { KindInput } from '../kind.ts';
import { errorDetail, outputOf, type Variant } from '../variants/variants.ts';
import type { Gap } from './gaps.ts';

export interface Fill {
  gaps: Gap[];
  variants: Variant[];
  right: Variant[];
  output?: string;
  locate: KindInput<unknown>['locate'];
}

/** A combination of right options must print the output. One with a wrong option must fail or print something else. */
export function judgeFill({ gaps, variants, right, output, locate }: Fill, verdicts: Verdicts): Problem[] {
  const rightOutputs = output === undefined ? right.map(({ probe }) => outputOf(verdicts.get(probe))) : [output];
  const reported = new Set<string>();

  return variants.flatMap((variant) => {
    const { answer, probe } = variant;
    const verdict = verdicts.get(probe);
    const printed = outputOf(verdict);
    const works = printed !== undefined && rightOutputs.includes(printed);
    if (!verdict || works === right.includes(variant)) return [];

    const picks = gaps.map(({ name }, index) => `${name} = \`${answer[index]}\``).join(', ');
    if (!works) {
      const failure = printed === undefined ? 'does not work' : `does not print the output ${JSON.stringify(output)}`;
      const message = `With ${picks}, which the key calls right, this program ${failure}.`;
      return [
        error('exercise-key', probe.at, message, 'Mend the program, the output or the key.', errorDetail(verdict)),
      ];
    }
    const index = gaps.findIndex(({ wrong }, place) => wrong.includes(answer[place] ?? ''));
    const { name = '', wrong = [] } = gaps[index] ?? {};
    const option = answer[index] ?? '';
    if (reported.has(`${name} ${option}`)) return [];
    reported.add(`${name} ${option}`);
    const at = locate(['gaps', name, 'wrong', wrong.indexOf(option)]);
    const hint = 'List it as right, or make the program tell the difference.';
    return [error('exercise-key', at, `The key calls \`${option}\` wrong, but the program works with ${picks}.`, hint)];
  });
}
