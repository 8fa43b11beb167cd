import { expect, test } from 'vitest';
import { inspect } from './inspect.ts';
import { readIr } from './llvm-ir.ts';
import { UnreadableOutput } from './record.ts';

const LAYOUT = 'target datalayout = "e-m:e"\n';
const subject = (outputs) => ({
  source: 'fn main() {}',
  file: 'main.rs',
  crate: 'main',
  inputs: [],
  target: 'x',
  show: ['dispatch'],
  emit: async () => outputs,
});

test.each([
  ['nothing', undefined],
  ['text that is not IR', ['hello', '']],
  ["IR without the listing's functions", [`${LAYOUT}define i32 @main() {\n}\n`, '']],
  ['MIR without positions', [LAYOUT, 'fn main() -> () {\n}\n']],
  [
    'a vtable of another form',
    [`${LAYOUT}@_Rstatic = constant ptr @vtable.0\n@vtable.0 = constant { i1 } { i1 0 }\n`, ''],
  ],
])('%s is refused, not guessed at', async (_, outputs) => {
  await expect(inspect(subject(outputs))).rejects.toThrow(UnreadableOutput);
});

test("a constant's words follow the target's pointer size and byte order", () => {
  const constant =
    '@v = constant <{ ptr, [8 x i8], ptr }> <{ ptr null, [8 x i8] c"\\00\\00\\01\\\\\\00\\00\\00\\04", ptr @f }>';
  expect(readIr(`target datalayout = "E-m:e-p:32:32"\n${constant}`).constants.get('v').words()).toEqual([
    0,
    348,
    4,
    'f',
  ]);
});
