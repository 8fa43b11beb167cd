import type { Plan } from '../../shared/plan.ts';
import { byId } from '../dom.ts';
import { progress } from '../progress/store.ts';
import { localDay } from './dates.ts';
import { autoRefresh } from './auto-refresh.ts';
import { storedStart } from './membership.ts';
import { achievementsIn, timetable } from './timetable.ts';
import { describeStatus } from './wording.ts';

export function runHomeLine(plan: Plan): void {
  autoRefresh(() => {
    const start = storedStart();
    byId('pb-cohort').hidden = !start;
    if (!start) return;
    const { now, late } = describeStatus(timetable(plan, start), localDay(), achievementsIn(progress().history));
    byId('pb-standing').textContent = `${now} ${late}`;
  });
}
