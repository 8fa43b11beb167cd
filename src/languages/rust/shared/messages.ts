/** Each of the compiler's errors and warnings, with its notes. */
export function messagesOf(diagnostics: string): string[] {
  return diagnostics.split(/^(?=(?:error|warning)[:[])/m);
}
