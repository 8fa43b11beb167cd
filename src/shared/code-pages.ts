/** What spreadsheets save in, if not Unicode. The first is the default. */
export const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((number) => `windows-${number}`),
  ...['macintosh', 'shift_jis', 'gbk', 'big5', 'euc-kr'],
];
