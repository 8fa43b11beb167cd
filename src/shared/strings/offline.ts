/** For any page of a saved book. */
export const OFFLINE_NOTICE_STRINGS = {
  offlineNewer: 'A newer version of this book is ready. Your progress is kept.',
  offlineReload: 'Reload',
  offlineUpdateFailed:
    'There is a newer version of this book, but it could not be saved. You are reading the earlier one.',
};

export const OFFLINE_PAGE_STRINGS = {
  offline: 'Read offline',
  offlineDescription: 'Keep this book, and read it where there is no network.',
  offlineHere: 'In this browser',
  offlineHelp:
    'Every page, the search and the exercises will work at this address without a network. The saved book updates itself when you are online.',
  offlineSave: 'Save for offline',
  offlineRemove: 'Remove from this browser',
  offlineSize: 'The book takes {size}.',
  offlineSaving: 'Saving the book',
  offlineAmount: '{done} of {size}',
  offlineSaved: 'The book is saved ({size}).',
  offlineRemoved: 'The saved files were removed. Your progress is kept.',
  offlineNeedsScripts: 'Saving the book needs JavaScript.',
  offlineNeedsHttps: 'The book cannot be saved here: browsers allow it only on a site whose address starts with https.',
  offlineBlocked: 'This browser does not let the site store the book. Allow site data, or leave private browsing.',
  offlineFull: 'There is not enough room to save the book. Free some space and try again.',
  offlineUnreachable: 'The book could not be downloaded. Check your connection and try again.',
  offlineMismatch:
    'The site did not send the expected copy of “{file}”. It may be updating: try again in a few minutes.',
  offlineInDev: 'Only a built site can be saved. This is the preview.',
  offlineDownloads: 'Download the book',
};
