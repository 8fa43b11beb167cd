import { z } from 'astro/zod';

const ACCENT_HINT = "Write a colour in quotes, such as '#1c5a85' (a bare # starts a comment), or `light` and `dark`";

/** The keys of book.yaml that say how the book looks. */
export const themeSettings = {
  logo: z.string().optional(),
  /** The picture that other sites show with a link to the book. */
  previewImage: z.string().optional(),
  accent: z
    .union([z.string(), z.strictObject({ light: z.string().optional(), dark: z.string().optional() })], ACCENT_HINT)
    .optional(),
  css: z.union([z.string(), z.array(z.string())], "Write a file's path, or a list of them").default([]),
  editUrl: z.url({ protocol: /^https?$/, error: 'Write an address that starts with https://' }).optional(),
};
