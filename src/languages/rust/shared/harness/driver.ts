import type { Test } from './find-tests.ts';

export const TESTS_MODULE = 'proofbook_tests';

export interface DriverOptions {
  /** A random string around every report, so that the program's own output is never mistaken for a report. */
  delimiter: string;
  /** How many tests to skip. */
  skip: number;
}

/**
 * A constant that exposes test `index` to the parent of the module at `depth`, since a test is private to its module.
 */
export function testHandle(test: Test, index: number, depth: number): string {
  const inner = test.modules[depth]?.name;
  const value = inner
    ? `self::${inner}::PROOFBOOK_${index}`
    : `|| ::std::process::Termination::report(self::${test.function}())`;
  return `pub(crate) const PROOFBOOK_${index}: fn() -> ::std::process::ExitCode = ${value};`;
}

/**
 * A `main` that runs each test on its own thread and reports on standard error. On standard output it marks only
 * where each test begins. Miri cannot unwind, so under Miri a
 * panicking thread stays in the panic hook: it wakes the main thread and then parks forever.
 */
export function driver(tests: Test[], { delimiter, skip }: DriverOptions, keepAlive: string): string {
  const handles = tests.map((_, index) => `crate::${TESTS_MODULE}::PROOFBOOK_${index}`);
  return `fn main() { ${keepAlive} proofbook_driver::run() }
mod proofbook_driver {
    use ::std::io::Write;
    use ::std::process::ExitCode;
    use ::std::sync::atomic::{AtomicBool, Ordering};
    use ::std::thread;
    static DONE: AtomicBool = AtomicBool::new(false);
    fn report(event: &str) {
        let _ = ::std::io::stderr().write_all(["${delimiter}", event, "${delimiter}"].concat().as_bytes());
    }
    fn finish(event: &str, waiting: &thread::Thread) {
        report(event);
        DONE.store(true, Ordering::SeqCst);
        waiting.unpark();
    }
    pub(crate) fn run() {
        let waiting = thread::current();
        ::std::panic::set_hook(Box::new(move |panic| {
            report(&panic.to_string());
            if ::std::cfg!(miri) {
                finish("unwound", &waiting);
                loop { thread::park() }
            }
        }));
        let tests: [fn() -> ExitCode; ${tests.length}] = [${handles.join(', ')}];
        for &test in &tests[${skip}..] {
            let mut stdout = ::std::io::stdout();
            let _ = stdout.write_all(b"${delimiter}").and_then(|_| stdout.flush());
            report("began");
            let waiting = thread::current();
            let running = thread::spawn(move || {
                let passed = ::std::format!("{:?}", test()) == ::std::format!("{:?}", ExitCode::SUCCESS);
                finish(if passed { "returned" } else { "erred" }, &waiting);
            });
            if ::std::cfg!(miri) {
                while !DONE.swap(false, Ordering::SeqCst) { thread::park() }
            } else if running.join().is_err() {
                report("unwound");
            }
        }
        ::std::process::exit(0)
    }
}`;
}
