export const SEARCH_STRINGS = {
  search: 'Search',
  searchPlaceholder: 'Words or code',
  searchClose: 'Close',
  searchResults: 'Results',
  searchBusy: 'Searching…',
  searchCount: 'Sections found: {count}',
  searchCountSoFar: 'Sections found: {count} and more',
  searchNothing: 'Nothing found for “{query}”.',
  searchCorrected: 'Showing results for “{query}”.',
  searchKindChapter: 'Chapter',
  searchKindExercise: 'Exercise',
  searchKindGlossary: 'Glossary',
  searchFailed: 'Search could not load. Check your connection and try again.',
  searchMore: 'More results',
};

export type SearchStrings = typeof SEARCH_STRINGS;
