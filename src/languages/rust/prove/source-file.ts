/** The name under which a listing is compiled. A crate's has a folder, so that messages tell two crates apart. */
export function sourceFileOf({ crate }: { crate?: { name: string } }): string {
  return crate ? `${crate.name}/lib.rs` : 'main.rs';
}
