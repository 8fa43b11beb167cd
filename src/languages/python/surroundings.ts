import type { Surroundings } from '../../prove/surroundings.ts';

export const pythonSurroundings: Surroundings = {
  findMissing({ outcome, stderr }, code) {
    if (/^EOFError: EOF when reading a line/m.test(stderr)) return 'input';
    if (/^(ModuleNotFoundError: No module named|ImportError: attempted relative import)/m.test(stderr))
      return 'package';
    if (/^(urllib\.error\.URLError|socket\.gaierror)/m.test(stderr)) return 'network';
    if (/^FileNotFoundError: \[(Errno|WinError)/m.test(stderr)) return 'file';
    if (/File "(<frozen os>|os\.py)".*\n(?: .*\n)*KeyError/.test(stderr)) return 'variable';
    if (/^\w+Error: .*NoneType/m.test(stderr) && /\b(getenv|environ\.get)\(/.test(code)) return 'variable';
    if (/^\S+: error: the following arguments are required/m.test(stderr)) return 'argument';
    const lacksItem = /^(IndexError: (list index|pop from)|ValueError: not enough values)/m.test(stderr);
    if (/\bargv\b/.test(code) && (lacksItem || outcome === 'failed')) return 'argument';
    return undefined;
  },
  packageHint: 'Install the package in the book\'s .venv, or name a module of your own with `files="./name.py"`',
  clock:
    /\b(date|datetime|Timestamp)\.(now|utcnow|today)\(|\btime\.(time|time_ns)\(|\b(localtime|gmtime|ctime|asctime)\(\)|\btime\.strftime\((["'])[^"']*\5\)|\bfrom time import .*\btime\b/,
  machine:
    /\b(getenv|environ\.get|cpu_count|getlogin|getuser|gethostname|uname)\(|\bsys\.(platform|executable)\b|\bplatform\.(system|machine|node|platform)\(/,
};
