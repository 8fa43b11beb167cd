import type { Plan } from '../../shared/plan.ts';
import { byId } from '../dom.ts';
import { progress } from '../progress/store.ts';
import { localDay } from './dates.ts';
import { keepCurrent } from './keep-current.ts';
import { keptStart } from './membership.ts';
import { achievementsIn, timetable } from './timetable.ts';
import { standing } from './wording.ts';

export function runHomeLine(plan: Plan): void {
  keepCurrent(() => {
    const start = keptStart();
    byId('pb-cohort').hidden = !start;
    if (!start) return;
    const { now, late } = standing(timetable(plan, start), localDay(), achievementsIn(progress().history));
    byId('pb-standing').textContent = `${now} ${late}`;
  });
}
