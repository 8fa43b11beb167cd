export { findInterpreter, type InstalledInterpreter } from './installed.ts';
export { serveInterpreter } from './emit-files.ts';
export { interpreterProbe, interpreterToolchains } from './toolchain.ts';
