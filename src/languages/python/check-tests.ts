// Tells the author, at the line, what in a `tests` fence the harness cannot run.
import { type Listing, ownCode } from '../../book/listings/listing.ts';
import { didYouMean, error, type Problem } from '../../book/problem.ts';
import { definedName, type Statement, statementsOf } from './statements.ts';

/** What harness/pytest_stand_in.py has. */
export const PYTEST_NAMES = 'CaptureFixture MonkeyPatch approx fail fixture mark param raises skip warns'.split(' ');
export const PYTEST_MARKS = ['parametrize', 'skip', 'skipif', 'usefixtures'];
const MISSING_FIXTURES =
  /^(cap(fd|log|(fd|sys)binary|teesys)|tmpdir(_factory)?|tmp_path_factory|recwarn|pytestconfig|subtests|mocker)$/;

type Fault = [message: string, hint: string];

export function checkTests(fence: Listing): Problem | undefined {
  const statements = statementsOf(ownCode(fence));
  if (!statements.some(isTest)) {
    const hint = 'Begin the name of each function that checks the answer with `test_`.';
    return error('exercise-tests', fence.at, 'These tests have no `def test_…` function.', hint);
  }
  const runsAsMain = statements.findIndex(({ tokens }) => tokens.join('').startsWith('if__name__=='));
  for (const [index, statement] of statements.entries()) {
    const isUnderMain = runsAsMain >= 0 && statements.slice(runsAsMain + 1, index + 1).every((it) => it.depth > 0);
    if (isUnderMain && index >= runsAsMain) continue;
    const fault = missingName(statement) ?? missingFixture(statement, statements) ?? neverRuns(statement, statements);
    if (fault) return error('exercise-tests', { ...fence.at, line: fence.at.line + statement.line }, ...fault);
  }
  return undefined;
}

function isTest(statement: Statement): boolean {
  return statement.tokens[0] !== 'class' && Boolean(definedName(statement)?.startsWith('test'));
}

function missingName({ tokens }: Statement): Fault | undefined {
  const text = tokens.filter((token) => !/^["']/.test(token)).join(' ');
  const captured = (pattern: RegExp, source = text): string[] =>
    [...source.matchAll(pattern)].flatMap((it) => it[1] ?? []);
  const imported = captured(/(?:^|, )(\w+)/g, /^from pytest import (?:\( )?(.*)/.exec(text)?.[1] ?? '');
  const lacks = (prefix: string, used: string[], known: string[]): Fault | undefined => {
    const name = used.find((it) => !known.includes(it));
    if (name === undefined) return undefined;
    const hint = didYouMean(name, known) ?? `It has: ${known.join(', ')}.`;
    return [`Exercises run with a small stand-in for pytest, which has no \`${prefix}${name}\`.`, hint];
  };
  return (
    lacks('pytest.', [...imported, ...captured(/\bpytest \. (\w+)/g)], PYTEST_NAMES) ??
    lacks('pytest.mark.', captured(/(?:\bpytest \.|^@) mark \. (\w+)/g), PYTEST_MARKS)
  );
}

function missingFixture(statement: Statement, all: Statement[]): Fault | undefined {
  if (!isTest(statement)) return undefined;
  const parameters = statement.tokens.slice(0, statement.tokens.indexOf(')'));
  const name = parameters.find((it) => MISSING_FIXTURES.test(it) && !all.some((other) => definedName(other) === it));
  if (name === undefined) return undefined;
  const hint = 'It has `capsys`, `monkeypatch` and `tmp_path`, and you can write your own with `@pytest.fixture`.';
  return [`Exercises run with a small stand-in for pytest, which has no fixture \`${name}\`.`, hint];
}

function neverRuns(statement: Statement, all: Statement[]): Fault | undefined {
  const { tokens, depth } = statement;
  if (depth === 0 && tokens.join('').startsWith('unittest.main(')) {
    const hint = 'Remove it, or put it under `if __name__ == "__main__":`.';
    return ['`unittest.main()` would exit before the tests are run.', hint];
  }
  if (!isTest(statement)) return undefined;
  if (depth === 0 && tokens[0] === 'async')
    return ['Nothing would await this test.', 'Make it a plain `def` that calls `asyncio.run()`.'];
  const earlier = all.slice(0, all.indexOf(statement));
  const block = earlier.slice(earlier.findLastIndex((it) => it.depth < depth) + 1);
  const name = definedName(statement);
  if (!block.some((it) => it.depth === depth && definedName(it) === name)) return undefined;
  return [`There is a test named \`${name}\` already, and this one would replace it.`, 'Rename one of them.'];
}
