// The members of a family are traced several to a job. Each takes less time to trace than to send to a
// thread, and their Programs differ only in literals, so a job carries the instructions once.
import type { Program } from '../../../core/ir/program.js';
import type { Outline } from '../../numerics/curve-tracing/outline.js';
import type { TraceRequest } from '../../numerics/curve-tracing/trace.js';
import type { Run } from '../../runtime/run.js';

type Request = TraceRequest & { turned: boolean };

interface Gathering {
  readonly members: { path: Program; request: Request }[];
  readonly outlines: Promise<Outline[]>;
}

const MOST_IN_A_JOB = 25;

const gatherings = new WeakMap<Run, Gathering>();

/** The program, holding the very instructions of `model` if its own are the same: a message has each object once. */
function sharing(model: Program | undefined, program: Program): Program {
  const instructions = model?.instructions ?? [];
  const same =
    instructions.length === program.instructions.length &&
    program.instructions.every(({ op, imm, args }, at) => {
      const other = instructions[at];
      return op === other.op && Object.is(imm, other.imm) && args.every((arg, k) => arg === other.args[k]);
    });
  return same ? { ...program, instructions } : program;
}

async function traceJob(members: Gathering['members'], run: Run): Promise<Outline[]> {
  const [first] = members;
  const requests = members.map(async ({ request }): Promise<Request> => {
    if (!request.bounds) return request;
    const tableValues = await Promise.all(request.bounds.tables.map((table) => run.table(table)));
    return { ...request, bounds: { ...sharing(first.request.bounds, request.bounds), tableValues } };
  });
  const paths = Object.fromEntries(members.map(({ path }, k) => [String(k), sharing(first.path, path)]));
  return run.task('traceOutlines', paths, { requests: await Promise.all(requests) });
}

async function traceAll(members: Gathering['members'], run: Run): Promise<Outline[]> {
  await new Promise(setImmediate);
  gatherings.delete(run);
  const size = Math.min(MOST_IN_A_JOB, Math.ceil(members.length / run.threads));
  const jobs = [];
  for (let from = 0; from < members.length; from += size)
    jobs.push(traceJob(members.slice(from, from + size), run));
  return (await Promise.all(jobs)).flat();
}

/** Traces a path along with the others that the run asks for in this turn of the event loop. */
export async function traceTogether(path: Program, request: Request, run: Run): Promise<Outline> {
  let gathering = gatherings.get(run);
  if (!gathering) {
    const members: Gathering['members'] = [];
    gathering = { members, outlines: traceAll(members, run) };
    gatherings.set(run, gathering);
  }
  const place = gathering.members.push({ path, request }) - 1;
  return (await gathering.outlines)[place];
}
