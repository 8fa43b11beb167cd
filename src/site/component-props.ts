import { site } from 'virtual:proofbook/site';
import { urlOf } from '../book/urls.ts';
import type { ComponentProps } from '../index.js';

const { title, subtitle, description, authors, language } = site.config;
const chapters = site.chapters.map(({ title, url, number }) => ({ title, url, number }));

/** The props passed to an author's component. They are public API: see docs/extending.md. */
export function componentProps(page: { title?: string; description: string; route?: string }): ComponentProps {
  return {
    book: { title, subtitle, description, authors, language, url: site.base, chapters },
    page: {
      title: page.title ?? title,
      description: page.description,
      url: page.route && urlOf(site.base, page.route),
    },
  };
}
