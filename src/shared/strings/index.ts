import { RUNNER_STRINGS } from '../../languages/rust/shared/strings.ts';
import { COHORT_STRINGS, REPORT_STRINGS, SCHEDULE_STRINGS, START_DATE_STRINGS } from './cohort.ts';
import { EDITION_STRINGS, PDF_STRINGS, SINGLE_FILE_STRINGS } from './edition.ts';
import { EDITOR_STRINGS, WORKSPACE_STRINGS } from './editor.ts';
import { ANSWERING_STRINGS, EXERCISE_STRINGS } from './exercise.ts';
import { LISTING_STRINGS } from './listing.ts';
import { OFFLINE_NOTICE_STRINGS, OFFLINE_PAGE_STRINGS } from './offline.ts';
import { PAGE_STRINGS } from './page.ts';
import { PROGRESS_PAGE_STRINGS, PROGRESS_STRINGS } from './progress.ts';
import { SEARCH_STRINGS } from './search.ts';

/** Every word of the interface. `strings` in book.yaml replaces any of them; `{name}` is a placeholder. */
export const DEFAULT_STRINGS = {
  ...PAGE_STRINGS,
  ...LISTING_STRINGS,
  ...SEARCH_STRINGS,
  ...SINGLE_FILE_STRINGS,
  ...EXERCISE_STRINGS,
  ...ANSWERING_STRINGS,
  ...EDITOR_STRINGS,
  ...WORKSPACE_STRINGS,
  ...EDITION_STRINGS,
  ...PDF_STRINGS,
  ...OFFLINE_NOTICE_STRINGS,
  ...OFFLINE_PAGE_STRINGS,
  ...RUNNER_STRINGS,
  ...PROGRESS_STRINGS,
  ...PROGRESS_PAGE_STRINGS,
  ...COHORT_STRINGS,
  ...START_DATE_STRINGS,
  ...SCHEDULE_STRINGS,
  ...REPORT_STRINGS,
};

export type Strings = typeof DEFAULT_STRINGS;
