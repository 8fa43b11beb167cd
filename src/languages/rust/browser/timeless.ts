// The errors that no Rust since the interpreter's has relaxed. Any error that is not known here stays in doubt.

/** Moves, mutability, privacy, and a definition that is repeated or does not fit the code's own declarations. */
const ALWAYS = '050 053 061 062 063 106 124 185 186 201 373 382 384 407 428 507 515 560 594 596 603 609 616 621 624';
const SYNTAX = /^error: (expected `;`, found|this file contains an unclosed|(mismatched|unexpected) closing delimiter)/;
const NEW_IN_THE_PRELUDE = /`((size|align)_of(_val)?|(Into)?Future|AsyncFn\w*)`/;

/** `message` is one error with its notes, and `source` is all the code that was compiled. */
export function isTimeless(message: string, source: string): boolean {
  const [headline = ''] = message.split('\n', 1);
  const code = /^error\[E0(\d+)\]/.exec(headline)?.[1];
  const isOwn = (name: string | undefined): boolean =>
    name !== undefined && (/^[A-Z]$/.test(name) || new RegExp(`\\b(struct|enum|trait|fn)\\s+${name}\\b`).test(source));
  switch (code) {
    case undefined:
      return SYNTAX.test(headline);
    // A match may now leave out a case that cannot occur.
    case '004':
      return !/\bInfallible\b|\benum \w+\s*\{\s*\}/.test(source);
    // An impl for an unsized type may now leave out a method that needs `Sized`.
    case '046':
      return !/\bSelf\s*:\s*Sized\b/.test(source);
    // The standard library gains impls and methods, but none for the code's own types and traits.
    case '277':
      return /`&?(?:(\w+)(?=[`:])|[^:`]*)(?:: (\w+))?/.exec(headline)?.slice(1).some(isOwn) ?? false;
    case '599':
      return (
        isOwn(/named `(\w+)`/.exec(headline)?.[1]) ||
        isOwn(/`(\w+)` with a similar name|similar name: `(\w+)`/.exec(message)?.slice(1).join(''))
      );
    // `into_iter` has changed for a boxed slice, and one trait object can now become another.
    case '308':
      return !/\binto_iter\b|\bdyn\b/.test(source);
    case '405':
    case '412':
    case '425':
    case '433':
      if (NEW_IN_THE_PRELUDE.test(headline)) return false;
      return (
        /value .* in this scope/.test(headline) || /consider importing|similarly named .* defined here/.test(message)
      );
    // Edition 2024 drops some temporaries sooner.
    case '499':
    case '502':
    case '505':
    case '506':
    case '597':
      return !/\btemporary\b/.test(message);
    default:
      return ALWAYS.split(' ').includes(code);
  }
}
