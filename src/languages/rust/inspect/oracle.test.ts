// In these generated programs every body prints its own name and line, so the run says what each call reached.
import { expect, test } from 'vitest';
import { authorsBook, fence } from '../../../pipeline/book.test-helper.ts';
import { seededRandom, shuffled } from '../../../shared/shuffle.ts';

const TYPES = ['Cup', 'Jug', 'Urn'];
const TRAITS = { Base: ['base', 'name'], Side: ['side', 'name2'], Top: ['top', 'more'] };
const OPERATORS = { Add: '+', Sub: '-', Mul: '*', Shl: '<<', BitOr: '|' };

const SUPPORT = `pub fn at(site: u32) { println!("@{site}"); }
pub fn ran<T: ?Sized>(rest: &str, kind: &str, line: u32) {
    let name = std::any::type_name::<T>().rsplit("::").next().unwrap();
    println!("<{name}{rest}|{kind}|{line}");
}`;
const says = (rest, kind) => `ran::<Self>("${rest}", "${kind}", line!());`;

function definitions(random) {
  const lines = [SUPPORT];
  const hasDefault = {};
  for (const [name, methods] of Object.entries(TRAITS)) {
    lines.push(`pub trait ${name}${name === 'Top' ? ': Base + Side' : ''} {`);
    for (const method of shuffled(methods, random)) {
      hasDefault[method] = random() < 0.6;
      lines.push(
        `fn ${method}(&self)${hasDefault[method] ? ` { ${says(` as ${name}>::${method}`, 'default')} }` : ';'}`,
      );
    }
    lines.push('}');
  }
  // Its method has the name and the slot of one of Base's, so only the trait tells their vtables apart.
  lines.push(
    'pub trait Twin {',
    ...TRAITS.Base.map((it) => `fn ${it}(&self) { ${says(` as Twin>::${it}`, 'default')} }`),
    '}',
  );
  lines.push('pub struct Odd;', 'impl Twin for Odd {}');
  lines.push(
    'pub trait Every { fn every(&self); }',
    'impl<T: Base> Every for T {',
    `fn every(&self) { ${says(' as Every>::every', 'blanket')} }`,
    '}',
  );
  for (const type of TYPES) {
    lines.push(`#[derive(Clone, Copy)] pub struct ${type}(pub u${8 << Math.floor(random() * 4)});`);
    for (const [name, methods] of Object.entries(TRAITS)) {
      const own = methods.filter((it) => !hasDefault[it] || random() < 0.5);
      lines.push(
        `impl ${name} for ${type} {`,
        ...own.map((it) => `fn ${it}(&self) {\n${says(` as ${name}>::${it}`, 'impl')}\n}`),
        '}',
      );
    }
    if (random() < 0.5) lines.push(`impl ${type} { pub fn top(&self) { ${says('>::top', 'inherent')} } }`);
    for (const name of Object.keys(OPERATORS)) {
      const method = name.toLowerCase();
      lines.push(
        `impl std::ops::${name} for ${type} { type Output = Self; fn ${method}(self, _: Self) -> Self { ${says(` as ${name}>::${method}`, 'impl')} self } }`,
      );
    }
  }
  lines.push(
    'pub struct Lid<T>(pub T);',
    'impl<T> std::ops::Deref for Lid<T> { type Target = T; fn deref(&self) -> &T { &self.0 } }',
  );
  return lines.join('\n');
}

function calls(random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const method = (...traits) => pick(traits.flatMap((it) => TRAITS[it]));
  const any = () => method('Base', 'Side', 'Top');
  const value = () => `${pick(TYPES)}(1)`;
  let sites = 0;
  const site = (call) => `${pick(['', '\t', 'let _ = "é日本😀"; ', '/* ß */ '])}at(${++sites}); ${call};`;
  const forAll = (make) => TYPES.map((type) => make(`${type}(1)`)).join(' ');
  const operation = () => {
    const operand = value();
    return site(`let _ = ${operand} ${pick(Object.values(OPERATORS))} ${operand}`);
  };
  const items = [
    `fn generic<T: Top>(x: T) {\n${site(`x.${any()}()`)}\n${site('x.every()')}\n}`,
    `fn maybe_dyn<T: Top + ?Sized>(x: &T) {\n${site(`x.${any()}()`)}\n}`,
    `fn boxed(x: Box<dyn Top>) {\n${site(`x.${any()}()`)}\n${site(`(*x).${any()}()`)}\n}`,
    `fn upcast(x: &dyn Top) {\nlet (base, side): (&dyn Base, &dyn Side) = (x, x);\n${site(`base.${method('Base')}()`)}\n${site(`side.${method('Side')}()`)}\n}`,
    `macro_rules! poke { ($x:expr) => {{\n${site(`$x.${any()}()`)}\n}} }`,
  ];
  const statements = [
    ...[0, 1, 2].map(() => site(`${value()}.${any()}()`)),
    site(`${value()}.top()`),
    site(`Top::top(&${value()})`),
    site(`<Jug as Base>::base(&Jug(2))`),
    site(`Lid(Box::new(&${value()})).${any()}()`),
    site(`assert!(format!("{:?}", ${value()}.every()) == "()")`),
    site(`(&Odd as &dyn Twin).${method('Base')}()`),
    `let closure = |x: Urn| {\n${site(`x.${any()}()`)}\n}; closure(Urn(1));`,
    operation(),
    operation(),
    `generic(${value()}); generic(${value()}); poke!(${value()}); poke!(${value()});`,
    forAll((it) => `boxed(Box::new(${it})); upcast(&${it}); maybe_dyn(&${it} as &dyn Top);`),
    `maybe_dyn(&${value()});`,
  ];
  return `${items.join('\n')}\nfn main() {\n${shuffled(statements, random).join('\n')}\n}`;
}

const SHOW = 'rust show="dispatch vtables"';
const LAYOUTS = {
  'one listing': (given, code) => fence(SHOW, `${given}\n${code}`),
  'a function': (given, code) => fence(SHOW, `${given}\n${code.replace('fn main() {', '{')}`),
  'hidden lines': (given, code) => fence(SHOW, `${given.replace(/^/gm, '# ')}\n${code}`),
  continues: (given, code) => fence('rust id=a', `${given}\nfn main() {}`) + fence(`${SHOW} continues=a`, code),
  'a crate listing': (given, code) => fence('rust lib crate=kit', given) + fence(SHOW, `use kit::*;\n${code}`),
  'a crate of the book': (_, code) => fence(SHOW, `use kit::*;\n${code}`),
};

test.each(Object.keys(LAYOUTS))(
  'with the bodies in %s, each call shows exactly the bodies that ran',
  async (layout) => {
    const random = seededRandom(layout);
    const given = definitions(random);
    const crate = {
      'Cargo.toml': '[dependencies]\nkit = { path = "kit" }',
      'kit/Cargo.toml': '[package]\nname = "kit"\nversion = "0.1.0"\nedition = "2021"',
      'kit/src/lib.rs': given,
    };
    const isOwnCrate = layout === 'a crate of the book';
    const chapters = [1, 2, 3].map((n) => [
      `chapters/c${n}.md`,
      LAYOUTS[layout](isOwnCrate ? given : definitions(random), calls(random)),
    ]);
    const { found, book, verdicts } = await authorsBook({
      'book.yaml': 'warnings: ignore',
      ...Object.fromEntries(chapters),
      ...(isOwnCrate && crate),
    }).check();
    expect(found).toEqual([]);

    for (const listing of book.chapters.map(({ listings }) => listings.at(-1))) {
      const { stdout, views } = verdicts.get(listing);
      const runs = Map.groupBy(stdout.trim().split(/\n?@/).slice(1), (it) => it.split('\n')[0]);
      expect(runs.size).toBe(20);
      for (const [site, reports] of runs) {
        const line = listing.lines.findIndex(({ text }) => text.includes(`at(${site});`)) + 1;
        const ran = [...new Set(reports.map((it) => it.split('\n')[1]))].map((it) =>
          it.replace(/^<(\w+)>/, '$1').split('|'),
        );
        const marks = views.dispatch.filter(
          (call) => call.line === line && call.targets.some((it) => !it.isImplicit) && call.text !== '==',
        );
        const about = listing.lines[line - 1].text;
        expect(marks, about).toHaveLength(1);
        const [{ column, text, targets }] = marks;
        expect(about.slice(column), about).toMatch(/^(\w+\(|(\W|<<) [A-Z])/);
        expect(about.startsWith(text, column)).toBe(true);

        const shown = [...new Set(targets.flatMap(({ bodies }) => bodies))].map((index) => views.bodies[index]);
        const expected = ran.map(([name, kind]) => `${name} ${kind}`);
        expect(shown.map(({ name, kind }) => `${name} ${kind}`).sort(), about).toEqual(expected.sort());
        for (const [name, , printedLine] of ran) {
          const { lines, from } = shown.find((body) => body.name === name);
          if (layout.includes('crate')) expect(from).toBe('kit');
          else
            expect([lines[0] <= printedLine, lines[1] >= printedLine, lines[1] - lines[0] <= 2]).toEqual([
              true,
              true,
              true,
            ]);
        }
      }
    }
  },
);

test("a vtable's slots hold what the running program finds in them", async () => {
  const read = `let x: &dyn Top = &TYPE(1);
let [data, table]: [*const usize; 2] = unsafe { std::mem::transmute(x) };
println!("TYPE {} {}", unsafe { *table.add(1) }, unsafe { *table.add(2) });
for slot in SLOTS { unsafe { std::mem::transmute::<usize, fn(*const usize)>(*table.add(slot))(data) } }`;
  const given = definitions(seededRandom('slots'));
  const program = (slots) =>
    `${given}\nfn main() {\n${TYPES.map((type) => read.replaceAll('TYPE', type).replace('SLOTS', `[${slots}]`)).join('\n')}\n}`;
  const book = authorsBook({
    'book.yaml': 'warnings: ignore',
    'chapters/a.md': fence('rust show=vtables', program('3usize')),
  });
  const { vtables, bodies } = (await book.check()).shown[0].views;
  const slots = vtables[0].slots.flatMap(({ method }, index) => (method ? index + 3 : []));
  expect([vtables.length, slots.length]).toEqual([3, 6]);

  book.write({ 'chapters/a.md': fence('rust', program(slots)) });
  const { stdout } = (await book.check()).shown[0];
  const expected = vtables.flatMap((table) => [
    `${table.type} ${table.size} ${table.alignment}`,
    ...slots.map((slot) => bodies[table.slots[slot - 3].body].name),
  ]);
  expect(stdout.trim().replace(/\|.*/g, '').split('\n')).toEqual(expected);
});
