import { z } from 'astro/zod';

/** In the order of `Date.getUTCDay`. */
export const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'] as const;

const periods = z
  .array(
    z.strictObject({
      title: z.string().optional(),
      chapters: z.array(z.string()).default([]),
      /** Defaults to the exercises of this period's chapters. */
      exercises: z.array(z.string()).optional(),
    }),
  )
  .min(1, 'List at least one');

export const planSchema = z
  .strictObject({
    weeks: periods.optional(),
    days: periods.optional(),
    /** The weekdays that a plan in `days` skips. */
    daysOff: z
      .array(z.enum(WEEKDAYS))
      .refine((days) => new Set(days).size < WEEKDAYS.length, 'Leave at least one day to work on')
      .optional(),
  })
  .refine(({ weeks, days }) => !weeks !== !days, 'Give either `weeks` or `days`')
  .refine(({ weeks, daysOff }) => !(weeks && daysOff), { path: ['daysOff'], message: 'Only a plan in `days` has it' });
