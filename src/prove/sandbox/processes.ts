// Lists, measures and kills a program's processes, as far as each operating system allows.
import { execFile, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';

export interface ProcessTree {
  /** The root process. Except on Windows, it is the leader of a process group. */
  pid: number;
  /** An environment entry that is unique to this tree. On Linux it identifies children that left the process group. */
  envMarker: string;
}

export interface ProcessInfo {
  pid: number;
  kilobytes: number;
}

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

function isInTree(pid: number, tree: ProcessTree): boolean {
  const stat = readProc(`${pid}/stat`);
  const [state, , group] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  if (stat === '' || state === 'Z') return false;
  return Number(group) === tree.pid || readProc(`${pid}/environ`).includes(`${tree.envMarker}\0`);
}

function listLinuxProcesses(tree: ProcessTree): ProcessInfo[] {
  // Children have higher ids than their ancestor, unless the ids have wrapped around since it started.
  const newest = Number(readProc('loadavg').split(' ')[4]);
  const lowest = newest >= tree.pid ? tree.pid : 1;
  return readdirSync('/proc')
    .map(Number)
    .filter((pid) => pid >= lowest && isInTree(pid, tree))
    .map((pid) => ({ pid, kilobytes: Number(/^VmRSS:\s*(\d+)/m.exec(readProc(`${pid}/status`))?.[1] ?? 0) }));
}

async function linesOf(command: string, args: string[]): Promise<string[]> {
  const { stdout } = await promisify(execFile)(command, args, { windowsHide: true }).catch(() => ({ stdout: '' }));
  return stdout.trim().split(/\r?\n/);
}

/** The tree's running processes. On Windows, only the root process is found. */
export async function listProcesses(tree: ProcessTree): Promise<ProcessInfo[]> {
  if (process.platform === 'linux') return listLinuxProcesses(tree);
  if (process.platform === 'win32') {
    const [row = ''] = await linesOf('tasklist', ['/fi', `PID eq ${tree.pid}`, '/fo', 'csv', '/nh']);
    const memory = row.split('","')[4];
    return memory ? [{ pid: tree.pid, kilobytes: Number(memory.replace(/\D/g, '')) }] : [];
  }
  return (await linesOf('ps', ['-A', '-o', 'pid=,pgid=,rss=,state=']))
    .map((row) => row.trim().split(/\s+/))
    .filter(([, group, , state]) => Number(group) === tree.pid && !state?.startsWith('Z'))
    .map(([pid, , kilobytes]) => ({ pid: Number(pid), kilobytes: Number(kilobytes) }));
}

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

export function killProcessTree(tree: ProcessTree): void {
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(tree.pid), '/t', '/f'], { windowsHide: true });
    return;
  }
  kill(-tree.pid);
  if (process.platform === 'linux') for (const { pid } of listLinuxProcesses(tree)) kill(pid);
}
