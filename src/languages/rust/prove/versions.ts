// The oldest compilers that can be trusted. An older one refuses the flags, which would pass for a compile error.
import { ToolchainError } from '../../../prove/result.ts';
import type { RustJob } from './job.ts';

/** Since 1.73, a panic's message has the layout that we read. */
const OLDEST = 73;
const FIRST_WITH_2024 = 85;

const UPDATE = "Run `rustup update`, or change the book's rust-toolchain.toml if it has one.";

function isOlder(compiler: string, minor: number): boolean {
  return Number(/^rustc 1\.(\d+)/.exec(compiler)?.[1] ?? Infinity) < minor;
}

export function checkVersion(compiler: string): ToolchainError | undefined {
  if (!isOlder(compiler, OLDEST)) return undefined;
  const message = `This listing has to be proved, and that needs rustc 1.${OLDEST} or later. This is ${compiler}.`;
  return new ToolchainError({ rule: 'missing-tool', message, hint: UPDATE });
}

function needs2024({ options }: RustJob): boolean {
  return options.edition === '2024' || options.uses.some(needs2024);
}

export function checkEdition(compiler: string, job: RustJob): ToolchainError | undefined {
  if (!isOlder(compiler, FIRST_WITH_2024) || !needs2024(job)) return undefined;
  const message = `This listing is of edition 2024, and that needs rustc 1.${FIRST_WITH_2024} or later. This is ${compiler}.`;
  return new ToolchainError({
    rule: 'missing-tool',
    message,
    hint: `${UPDATE} Or set \`rust.edition: 2021\` in book.yaml.`,
  });
}
