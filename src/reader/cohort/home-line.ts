import type { Plan } from '../../shared/plan.ts';
import { byId } from '../dom.ts';
import { progress } from '../progress/store.ts';
import { localDay } from './dates.ts';
import { autoRefresh } from './auto-refresh.ts';
import { storedCohort } from './membership.ts';
import { achievementsIn, timetable } from './timetable.ts';
import { describeStatus } from './wording.ts';

export function runHomeLine(plan: Plan): void {
  autoRefresh(() => {
    const cohort = storedCohort();
    byId('pb-cohort').hidden = !cohort;
    if (!cohort) return;
    const { now, late } = describeStatus(timetable(plan, cohort), localDay(), achievementsIn(progress().history));
    byId('pb-standing').textContent = `${now} ${late}`;
  });
}
