import type { RustRequest } from '../shared/request.ts';

/** A browser compiles each part of Miri when it is first used. This uses the parts that a typical check does. */
export const REHEARSAL: RustRequest = {
  code: `use std::{cell::RefCell, collections::HashMap, fmt, rc::Rc};
#[derive(Debug, Clone, PartialEq, PartialOrd)]
enum Shape { Square(f64), Named { name: String } }
trait Area: fmt::Debug {
    const UNIT: &'static str = "m";
    type Size: Default;
    fn area(&self) -> Option<Self::Size>;
}
impl Area for Shape {
    type Size = f64;
    fn area(&self) -> Option<f64> { match self { Self::Square(side) if *side > 0.0 => Some(side * side), _ => None } }
}
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { write!(f, "{:.1}{}", self.area().unwrap_or_default(), Self::UNIT) }
}
fn parse(text: &str) -> Result<Shape, Box<dyn std::error::Error>> { Ok(Shape::Square(text.trim().parse::<u8>()?.into())) }
fn labels<'a>(all: &'a [Box<dyn fmt::Display>]) -> impl Iterator<Item = String> + 'a { all.iter().map(|it| it.to_string()) }
struct Log(Rc<RefCell<HashMap<String, usize>>>);
impl Drop for Log { fn drop(&mut self) { let unused = 0; *self.0.borrow_mut().entry("drop".into()).or_insert(0) += 1; } }`,
  tests: `#[test] fn passes() {
    let all: Vec<Box<dyn fmt::Display>> = vec![Box::new(parse(" 2").unwrap())];
    assert_eq!(labels(&all).collect::<Vec<_>>(), ["4.0m"]);
    assert!(matches!(parse("x"), Err(_)));
    drop(Log(Rc::default()));
}
#[test] fn fails() { assert_eq!(Shape::Named { name: format!("{}", 1) }, Shape::Square(1.0)) }`,
  edition: '2021',
};
