import type { AstroIntegration } from 'astro';
import type { PluggableList } from 'unified';

export interface ProofbookOptions {
  /** The book's folder, from the Astro project's root. By default it is the root itself. */
  root?: string;
  /** Never write proofbook.lock, and fail where it is out of date. */
  frozen?: boolean;
  /** Run no code. Listings without a recorded verdict are marked unchecked. */
  noProve?: boolean;
  /** Each is a plugin or `[plugin, options]`. They run before listings are read, so a fence that one adds is proved. */
  remarkPlugins?: PluggableList;
  /** They run on each page's HTML, and cannot change a listing's code, verdict or output. */
  rehypePlugins?: PluggableList;
  /** Your own components, by their paths from the Astro project's root. Each gets `ComponentProps`. */
  components?: Partial<Record<'Head' | 'Header' | 'Sidebar' | 'Home' | 'Footer', string>>;
}

export interface ComponentProps {
  book: {
    title: string;
    subtitle?: string;
    description?: string;
    authors: string[];
    language: string;
    /** The home page's URL, such as `/` or `/course/`. */
    url: string;
    /** In reading order. */
    chapters: { title: string; url: string; number?: string }[];
  };
  /** The 404 page has no `url`. */
  page: { title: string; description: string; url?: string };
}

/** The Astro integration: adds a book's pages to the project. */
export default function proofbook(options?: ProofbookOptions): AstroIntegration;
