// The order in which a program wrote to its two streams. `Verdict.order` says how it is stored.
import { orderOf } from '../shared/written-order.ts';
import type { Verdict } from './result.ts';

type Output = Pick<Verdict, 'stdout' | 'stderr' | 'order'>;
type Stream = 0 | 1;

/** How much of each stream has been matched, and the step that led there. */
interface Match {
  ends: [number, number];
  stream: Stream;
  previous?: Match;
}

/** Ordinary output needs about one step a line. Beyond this, the order is left unknown. */
const MAX_STEPS = 500_000;

function sharedLength(first: string, firstStart: number, second: string, secondStart: number, most: number): number {
  let length = 0;
  while (length < most && first[firstStart + length] === second[secondStart + length]) length++;
  return length;
}

/** The ways to go on, the likeliest first: a whole line before a part of one, and the same stream before the other. */
function nextMatches(match: Match, streams: [string, string], merged: string): Match[] {
  const options = ([match.stream, 1 - match.stream] as Stream[]).map((stream) => {
    const [text, start] = [streams[stream], match.ends[stream]];
    const line = (text.indexOf('\n', start) + 1 || text.length) - start;
    return { stream, line, shared: sharedLength(text, start, merged, match.ends[0] + match.ends[1], line) };
  });
  const step = (stream: Stream, length: number): Match[] =>
    length === 0
      ? []
      : [{ stream, previous: match, ends: match.ends.with(stream, match.ends[stream] + length) as Match['ends'] }];
  return [
    ...options.flatMap(({ stream, line, shared }) => step(stream, shared === line ? line : 0)),
    ...options.flatMap(({ stream, shared }) => step(stream, shared)),
    ...options.flatMap(({ stream, shared }) => step(stream, Math.min(shared, 1))),
  ];
}

/** The pieces of a way to deal `merged` into the two streams, each as its stream and where it ends in that stream. */
function deal(streams: [string, string], merged: string): [Stream, number][] | undefined {
  if (streams[0].length + streams[1].length !== merged.length) return undefined;
  const seen = new Set<string>();
  const open: Match[] = [{ ends: [0, 0], stream: 0 }];
  for (let match = open.pop(); match && seen.size < MAX_STEPS; match = open.pop()) {
    if (seen.has(match.ends.join())) continue;
    seen.add(match.ends.join());
    if (match.ends[0] + match.ends[1] < merged.length) {
      open.push(...nextMatches(match, streams, merged).reverse());
      continue;
    }
    const pieces: [Stream, number][] = [];
    for (let at: Match = match; at.previous; at = at.previous) pieces.push([at.stream, at.ends[at.stream]]);
    return pieces.reverse();
  }
  return undefined;
}

/** `pieces` are as `deal` gives them. There is no order unless both streams have text. */
function orderOfEnds(pieces: [Stream, number][], { stdout, stderr }: Output): number[] | undefined {
  const ends: [number, number] = [0, 0];
  const written = pieces.map(([stream, end]) => {
    const text = (stream === 0 ? stdout : stderr).slice(ends[stream], end);
    ends[stream] += text.length;
    return { text, isStderr: stream === 1 };
  });
  return ends.includes(0) ? undefined : orderOf(written);
}

/** Thread ids, times and addresses differ between two runs, so numbers need not match. */
const NUMBER_OR_CHARACTER = /0x[\da-f]+|\d+|[^]/g;

/** Finds the order from `merged`, which is what a second run wrote when both streams went to one place. */
export function findOrder(output: Output, merged: string): number[] | undefined {
  const { stdout, stderr } = output;
  const exact = deal([stdout, stderr], merged);
  if (exact) return orderOfEnds(exact, output);
  const mask = (text: string): string => text.replace(NUMBER_OR_CHARACTER, (it) => (/^\d/.test(it) ? '0' : it));
  const ends = [stdout, stderr].map((text) =>
    [...text.matchAll(NUMBER_OR_CHARACTER)].map((it) => it.index + it[0].length),
  );
  const masked = deal([mask(stdout), mask(stderr)], mask(merged));
  return (
    masked &&
    orderOfEnds(
      masked.map(([stream, end]) => [stream, ends[stream]?.[end - 1] ?? 0]),
      output,
    )
  );
}

type Edit = (text: string) => string;

/** Edits each stream as a whole, and moves the pieces' ends to suit. */
export function editOutput<Value extends Output>(value: Value, edits: { stdout?: Edit; stderr?: Edit }): Value {
  const streams = (['stdout', 'stderr'] as const).map((name) => {
    const [before, edit = (text: string): string => text] = [value[name], edits[name]];
    const after = edit(before);
    const move = (end: number): number => {
      if (after === before) return end;
      if (end >= before.length) return after.length;
      const start = edit(before.slice(0, end));
      return sharedLength(start, 0, after, 0, start.length);
    };
    return { after, move, end: 0 };
  });
  const pieces = (value.order ?? []).map((length, index): [Stream, number] => {
    const stream = streams[index % 2] as (typeof streams)[number];
    return [(index % 2) as Stream, stream.move((stream.end += length))];
  });
  const edited = { ...value, stdout: streams[0]?.after, stderr: streams[1]?.after };
  return { ...edited, order: orderOfEnds(pieces, edited) };
}
