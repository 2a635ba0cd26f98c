// exec, and pipelines as channels.
import { constants } from "node:os";
import { Refusal, UserError } from "../../../base/errors.js";
import { builtin, wrongArgs, type Builtins } from "../builtin.js";
import type { Channel } from "../channel.js";
import { NULL_DEVICE } from "../channels.js";
import { RaisedError } from "../errors.js";
import { withTclFileErrors } from "../file-errors.js";
import type { CallFrame } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import { takeOptions } from "../options.js";
import { runPipeline, type Pipeline, type PipelineResult, type Sink } from "../programs.js";
import { itemsOf, toText, type TclValue } from "../values.js";

const USAGE = "?-option ...? arg ?arg ...?";
const REDIRECTION = /^(<[<@]?|2>@1$|2>[>@]?|>&@|>@|>>?&?)(.*)$/s;
/** A shell reports a program killed by a signal as this plus the signal's number. */
const SIGNAL_STATUS = 128;

/** A pipeline, and the channels to which `>@` and `2>@` send its captured output and errors. */
interface ExecPlan extends Pipeline {
  outputChannel?: Channel;
  errorChannel?: Channel;
}

function redirect(
  plan: ExecPlan,
  sign: string,
  target: string,
  { channels, session: { files } }: TclInterpreter,
): void {
  if (sign === "<<") plan.input = Buffer.from(target);
  else if (sign === "<@")
    plan.input =
      target === "stdin" ? target : Buffer.from(channels.named(target, "reading").read());
  else if (sign === "<") {
    const realPath =
      target === NULL_DEVICE
        ? target
        : withTclFileErrors(
            `couldn't read file "${target}"`,
            () => files.read(target).version.realPath,
          );
    plan.input = { realPath };
  } else {
    const isStandard = sign.endsWith("@") && (target === "stdout" || target === "stderr");
    const channel =
      sign.endsWith("@") && !isStandard ? channels.named(target, "writing") : undefined;
    const realPath = (): string =>
      target === NULL_DEVICE
        ? target
        : withTclFileErrors(`couldn't write file "${target}"`, () => files.writablePath(target));
    const sink: Sink = isStandard
      ? target
      : channel
        ? "kept"
        : { realPath: realPath(), appends: sign.includes(">>") };
    if (sign.startsWith("2")) [plan.errors, plan.errorChannel] = [sink, channel];
    else [plan.output, plan.outputChannel] = [sink, channel];
    if (sign.includes("&")) plan.errors = "output";
  }
}

function planOf(words: string[], tcl: TclInterpreter): ExecPlan {
  if (!tcl.setup.mayRunPrograms)
    throw new Refusal(
      `couldn't execute "${words.at(0) ?? ""}": running programs is not allowed`,
      "--allow-exec",
    );
  if (words.some((word) => word.includes("\0")))
    throw new UserError("a program's arguments cannot hold a null character");
  tcl.channels.save();
  const isInBackground = words.at(-1) === "&";
  if (isInBackground) words.pop();
  const input = tcl.session.host.readInput && !isInBackground ? "stdin" : { realPath: NULL_DEVICE };
  const [output, errors] = isInBackground
    ? (["stdout", "stderr"] as const)
    : (["kept", "kept"] as const);
  const plan: ExecPlan = {
    stages: [{ words: [], pipesErrors: false }],
    input,
    output,
    errors,
    isInBackground,
  };
  for (let at = 0; at < words.length; at++) {
    const [word, stage] = [words[at], plan.stages[plan.stages.length - 1]];
    const [, sign, attached] = REDIRECTION.exec(word) ?? [];
    if (word === "|" || word === "|&") {
      stage.pipesErrors = word === "|&";
      plan.stages.push({ words: [], pipesErrors: false });
    } else if (sign === undefined) stage.words.push(word);
    else if (sign === "2>@1") plan.errors = "output";
    else if (attached === "" && at === words.length - 1)
      throw new UserError(`can't specify "${word}" as last word in command`);
    else redirect(plan, sign, attached || words[++at], tcl);
  }
  if (plan.stages.some((stage) => stage.words.length === 0))
    throw new UserError("illegal use of | or |& in command");
  if (isInBackground && (plan.outputChannel ?? plan.errorChannel))
    throw new UserError(
      "a program in the background cannot write to a channel",
      "give the file's name, with > or >>",
    );
  return plan;
}

function run(plan: ExecPlan, tcl: TclInterpreter): PipelineResult {
  const { session, variables } = tcl;
  const environment = Object.fromEntries(
    variables
      .variable("env")
      .entries()
      .map(([name, value]) => [name, toText(value)]),
  );
  session.report.clearProgress();
  const outcome = runPipeline(plan, {
    folder: session.files.workingFolder,
    environment,
    poll: () => tcl.setup.poll(),
  });
  const passedOn = (bytes: Buffer, channel: Channel | undefined): Buffer => {
    channel?.write(bytes.toString());
    return channel ? Buffer.alloc(0) : bytes;
  };
  return {
    ...outcome,
    output: passedOn(outcome.output, plan.outputChannel),
    errors: passedOn(outcome.errors, plan.errorChannel),
  };
}

const withoutLineEnd = (text: string): string => (text.endsWith("\n") ? text.slice(0, -1) : text);

/** To Tcl, a program that writes to standard error has failed too. */
function checkOutcome({ processId, status, errors }: PipelineResult, output: string): void {
  if (status === 0 && errors.length === 0) return;
  const signal = Object.entries(constants.signals).find(
    ([, number]) => number === status - SIGNAL_STATUS,
  )?.[0];
  const cause = signal ? `child killed: ${signal}` : "child process exited abnormally";
  const code = signal ? `CHILDKILLED ${processId} ${signal}` : `CHILDSTATUS ${processId} ${status}`;
  throw new RaisedError(
    withoutLineEnd(output + (errors.toString() || cause)),
    undefined,
    status === 0 ? "NONE" : code,
  );
}

function exec(args: TclValue[], _: CallFrame, tcl: TclInterpreter): TclValue {
  const options = takeOptions(args, ["-ignorestderr", "-keepnewline", "--"]);
  if (args.length === 0) throw wrongArgs("exec", USAGE);
  const plan = planOf(args.map(toText), tcl);
  if (options.has("-ignorestderr") && plan.errors === "kept" && !plan.errorChannel)
    plan.errors = "stderr";
  const outcome = run(plan, tcl);
  if (plan.isInBackground) return outcome.processId;
  const output = outcome.output.toString().replace(/\r\n?/g, "\n");
  checkOutcome(outcome, output);
  return options.has("-keepnewline") ? output : withoutLineEnd(output);
}

/** A pipeline that is read runs to its end at once; one that is written runs when it is closed. */
export function openPipeline(
  command: string,
  flags: ReadonlySet<string>,
  tcl: TclInterpreter,
): string {
  const plan = planOf(itemsOf(command).map(toText), tcl);
  if (flags.has("RDWR"))
    throw new UserError("a pipeline can be opened for reading or for writing, but not for both");
  if (flags.has("RDONLY")) {
    const outcome = run(plan, tcl);
    return tcl.channels.add({
      label: command,
      canRead: true,
      canWrite: false,
      content: outcome.output,
      close: () => checkOutcome(outcome, ""),
    });
  }
  if (plan.output === "kept" && !plan.outputChannel) plan.output = "stdout";
  const close = (input: Buffer): void => checkOutcome(run({ ...plan, input }, tcl), "");
  return tcl.channels.add({ label: command, canRead: false, canWrite: true, close });
}

export const EXEC: Builtins = { exec: builtin(USAGE, exec) };
