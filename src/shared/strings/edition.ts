export const EDITION_STRINGS = {
  editionPdf: 'PDF, A4',
  editionPdfLetter: 'PDF, US Letter',
  editionEpub: 'EPUB',
  editionHtml: 'One HTML file',
  paperHints: 'Hints',
  paperAnswers: 'Answers',
  paperAnswer: 'Answer',
  paperQuestion: 'Question',
  paperOrder: 'The blocks’ letters, in order',
};

export const PDF_STRINGS = {
  pdfCover: 'Cover',
  pdfMadeWith: 'Made with Proofbook',
  pdfPage: 'page {number}',
  pdfCheckedWith: 'Checked with {compilers}',
  pdfPartlyChecked: '{checked} of {total} listings checked with {compilers}',
  pdfVerdicts: 'The line under each listing says whether it was checked, and with what result.',
  pdfWrappedLine: 'An arrow marks the rest of a line of code that is too long for the page.',
  pdfIndexKey: 'The page that defines a term is in bold.',
};

export const SINGLE_FILE_STRINGS = {
  fileNeedsScripts:
    'This file holds the whole book, and needs JavaScript to unpack it. Save the file, then open it in a web browser with JavaScript turned on. It uses no network.',
};
