import { expect, test } from 'vitest';
import { readRoster } from './read-roster.ts';

const read = (content, codePage = undefined, path = 'a.csv') => readRoster(path, Buffer.from(content), codePage);
const people = (content) => read(content)?.people.map(({ name, email }) => `${name} ${email ?? ''}`.trim());
const MOODLE = '"First name","Last name","Email address",Groups\nZoë,Lee,z@a.test,\nBo,"O\'Neil",b@a.test,"A, B"\n';

test.each([
  ["Moodle's participants", `\uFEFF${MOODLE}`],
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${MOODLE.replace(/,(?! )/g, '\t')}`, 'utf16le')],
  ['UTF-16, big end first and unmarked', Buffer.from(MOODLE, 'utf16le').swap16()],
  ['a code page with old Mac line ends', Buffer.from(MOODLE.replaceAll('\n', '\r'), 'latin1')],
  ['a title and empty rows', "sep=;\nStudents;;\n;;\n;Name;E-mail\n;Lee, Zoë; z@a.test \n;;\n;O'Neil, Bo;b@a.test"],
  ['French headings', "Nom;Prénom;Adresse de courriel\nLee;Zoë;z@a.test\nO'Neil;Bo;b@a.test"],
  ['unknown headings', "Etunimi;Sukunimi;Posti\nZoë;Lee;z@a.test\nBo;O'Neil;b@a.test"],
  ['no header', "z@a.test,Zoë Lee\nb@a.test,Bo O'Neil"],
  ['a row twice', `${MOODLE}Bo,O'Neil,b@a.test,C`],
])('reads %s', (_, content) => {
  expect(people(content)).toEqual(['Zoë Lee z@a.test', "Bo O'Neil b@a.test"]);
});

test('a list of names keeps its commas and its namesakes', () => {
  expect(people('Name\nLee, Zoë\nLee, Zoë')).toEqual(['Zoë Lee', 'Zoë Lee']);
  expect(people('Zoë Lee\n\nBo')).toEqual(['Zoë Lee', 'Bo']);
});

test("Moodle's worksheet and Canvas's export give their ids", () => {
  const worksheet = 'Identifier,"Full name","Email address"\n"Participant 3",Zoë Lee,z@a.test';
  expect(read(worksheet).people).toMatchObject([{ name: 'Zoë Lee', participant: '3' }]);
  const canvas = 'Student,ID,SIS User ID,SIS Login ID,Section\n  Points Possible,,,,\n"Lee, Zoë",123,007,z@a.test,A';
  expect(read(canvas).people).toEqual([
    {
      key: '123 Zoë Lee',
      name: 'Zoë Lee',
      reversed: 'Lee Zoë',
      canvas: { student: 'Lee, Zoë', id: '123', section: 'A' },
    },
  ]);
});

test('a code page is asked about', () => {
  const file = Buffer.from('Name\n\xc8\xe2\xe0\xed', 'latin1');
  expect(read(file, 'windows-1251')).toMatchObject({ needsCodePage: true, people: [{ name: 'Иван' }] });
  expect(read(MOODLE).needsCodePage).toBe(false);
});

test('notes and tables of numbers are no roster', () => {
  expect([read('Mark these\nby Friday', undefined, 'a.txt'), read('x,y\n1,2'), read('')]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test("only a whole address that is the person's own is kept", () => {
  expect(people('Name,Advisor email,Email\nA,p@a.test,mailto:a@a.test\nB,p@a.test,b@a.test.')).toEqual([
    'A a@a.test',
    'B',
  ]);
  expect(people('Name,Parent email,School email\nA,p@a.test,')).toEqual(['A']);
});

test('a stray quotation mark is located', () => {
  expect(read('Name,Email\nA,a@a.test\n"B,b@a.test\nC,c@a.test').brokenRow).toBe(3);
  expect(read(MOODLE).brokenRow).toBeUndefined();
});
