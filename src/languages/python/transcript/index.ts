// `pycon` fences: transcripts of Python's prompt.
import type { Job, Toolchain } from '../../../prove/job.ts';
import { GIVE_INPUT } from '../../../prove/surroundings.ts';
import type { ScriptListing } from '../../script/options.ts';
import type { Dialect } from '../../transcript/dialect.ts';
import { transcriptLanguage } from '../../transcript/language.ts';
import type { Session } from '../../transcript/plan.ts';
import { codeOf, runSessions } from '../../transcript/run.ts';
import { findPython } from '../installation.ts';
import { readPackages, inputModules, importedModules } from '../packages.ts';
import { pythonSurroundings } from '../surroundings.ts';
import { claimOfMessage } from '../tracebacks.ts';
import { withPackages } from '../used-packages.ts';
import { pythonDriver } from './driver.ts';
import { continuationPrompts, needsEmptyLine } from './syntax.ts';
import { answerLines, restyle, withImpliedGaps } from './tracebacks.ts';

const dialect: Dialect = {
  prompt: '>>>',
  commandLanguage: 'python',
  ...{ continuationPrompts, needsEmptyLine, answerLines, withImpliedGaps, restyle },
  readAnswerLine: (text) => (text.trim() === '<BLANKLINE>' ? '' : text),
  showsFailure: (written) => claimOfMessage(written) !== undefined,
  fixFor({ text }) {
    if (/^EOFError: EOF when reading a line/m.test(text)) return GIVE_INPUT;
    return /^ModuleNotFoundError: /m.test(text) ? pythonSurroundings.packageHint : undefined;
  },
  inputOfProgram: (listing) => ((listing as ScriptListing).options.earlierInput ?? '') + (listing.stdin ?? ''),
};

export const pythonTranscript = transcriptLanguage(dialect, {
  id: 'pycon',
  name: 'pycon',
  alsoContinues: ['python'],
  toolchain(root) {
    const packages = readPackages(root);
    const codeOfJob = ({ options, files }: Job<Session>): string => codeOf(options) + inputModules(files);
    const toolchain: Toolchain<Session> = {
      id: 'pycon',
      async prove(jobs, sandbox, report) {
        const sources = jobs.map(codeOfJob);
        const installation = await findPython(root, packages, sources, sandbox);
        await runSessions(jobs, pythonDriver(installation, packages.python && root, sandbox), dialect, sandbox, report);
      },
    };
    return withPackages(toolchain, root, packages, (job) => importedModules(codeOfJob(job)));
  },
});
