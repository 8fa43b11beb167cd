import { expect, test } from 'vitest';
import { importPage } from './sample.test-helper.ts';

const QUIZ = `[multipart]
setup = "## Setup\\n\\n\`\`\`rust\\nbroken(\\n\`\`\`"

[[questions]]
type = "ShortAnswer"
multipart = "setup"
prompt.prompt = "Which keyword?"
answer = { answer = "let", alternatives = ["let mut"] }
context = "See [the page](a.html)."

[[questions]]
type = "MultipleChoice"
prompt.prompt = "Given:\\n- this"
prompt.distractors = ["No", "\`\`\`rust\\nnope\\n\`\`\`"]
prompt.answerIndex = 1
answer.answer = "Yes"

[[questions]]
type = "Essay"

[[questions]]
type = "Tracing"
prompt.program = "fn main() { println!(\\"1\\"); }"
answer = { doesCompile = true, stdout = "1" }

[[questions]]
type = "Tracing"
prompt.program = "fn main() { x }"
answer = { doesCompile = false, lineNumber = 1 }
`;

test('each question becomes an exercise, shown where the quiz stood', () => {
  const { book, notes, read } = importPage('Try:\n{{#quiz ../quiz.toml}}\nDone.', { 'quiz.toml': QUIZ });
  expect(book.exercises).toMatchObject([
    { kind: 'short', frontMatter: { value: { answers: ['let', 'let mut'] } }, listings: [{ claim: 'ignore' }] },
    { kind: 'choice', frontMatter: { value: { shuffle: false } } },
    { kind: 'predict', listings: [{ claim: 'runs', expectedOutput: { text: '1' } }] },
    { kind: 'predict', listings: [{ claim: 'rejected' }] },
  ]);
  expect(read('exercises/01-a/01-quiz-1.md')).toContain('## Explanation\n\nSee [the page](../../chapters/01-a.md).');
  expect(read('exercises/01-a/02-quiz-2.md').match(/^- \[.*/gm)).toEqual(['- [ ] No', '- [x] Yes', '- [ ] Code 3']);
  const shown = book.chapters[0]!.tree.children.map((node) => node.type === 'paragraph' && node.data?.exercise?.kind);
  expect(shown).toEqual([undefined, 'short', 'choice', 'predict', 'predict', undefined]);
  expect(notes).toEqual(['quiz.toml:11 import-quiz', 'quiz.toml:19 import-quiz']);
});

test('a quiz that cannot be read stays as text', () => {
  expect(importPage('{{#quiz ../quiz.toml}}', { 'quiz.toml': '\n[[questions]' })).toMatchObject({
    text: '{{#quiz ../quiz.toml}}',
    notes: ['quiz.toml:2 import-quiz', 'src/a.md:2 import-quiz'],
  });
});
