// Fields, forms and buttons, all made from the commands' declarations.
import { UserError } from "../../base/errors.js";
import type { Command } from "../../commands/command.js";
import type { Button } from "../../commands/screens.js";
import { complete } from "../console/editor/complete.js";
import { choicesOf, fieldText, fieldValue, shownField, steppedValue } from "./fields.js";
import { ListPanel, type ListItem } from "./list-panel.js";
import type { PanelScreen } from "./panel-screen.js";

type Arguments = Readonly<Record<string, unknown>>;

/** A list row that edits one parameter. `set` gets undefined if the user has emptied the field. */
export function fieldItem(
  panelScreen: PanelScreen,
  command: Command,
  name: string,
  value: unknown,
  set: (value: string | string[] | undefined) => void,
): ListItem {
  const param = command.params[name];
  const { handles } = panelScreen.session;
  const text = fieldText(value);
  const step = (direction: 1 | -1): void => {
    const next = steppedValue(param, text, direction, handles);
    if (next !== undefined) set(next);
  };
  const type = (): void => {
    const answer = panelScreen.ask({
      label: `${name}: `,
      draft: text,
      advice: `${param.type.expectation}: ${param.about}`,
      complete: (before) => complete(panelScreen.engine, `${command.name} -${name} ${before}`),
    });
    if (answer === undefined || answer === text) return;
    set(answer.trim() === "" ? undefined : fieldValue(name, param, answer.trim(), handles));
  };
  return {
    label: param.isRequired ? `${name} *` : name,
    value: shownField(param, text),
    about: param.about,
    activate: choicesOf(param) ? () => step(1) : type,
    step,
  };
}

/** Collects the arguments of one call of a command. */
export class Form {
  hasRun = false;
  private readonly values: Record<string, unknown> = {};

  constructor(
    private readonly panelScreen: PanelScreen,
    private readonly command: Command,
    private readonly hidden: readonly string[] = [],
    /** Arguments that are not fields, such as the ticked spectra. */
    private readonly others: () => Arguments = () => ({}),
  ) {}

  items(): ListItem[] {
    const { panelScreen, command, values } = this;
    const fields = Object.entries(command.params)
      .filter(([name]) => !this.hidden.includes(name))
      .map(([name, { fallback }]) =>
        fieldItem(panelScreen, command, name, values[name] ?? fallback, (value) => {
          values[name] = value === fieldText(fallback) ? undefined : value;
        }),
      );
    const activate = (): void => this.run();
    return [...fields, { label: `▸ Run ${command.name}`, about: command.summary, activate }];
  }

  private run(): void {
    const { panelScreen, command, values } = this;
    const missing = Object.keys(command.params).find(
      (name) => command.params[name].isRequired && values[name] === undefined,
    );
    if (missing) throw new UserError(`fill in ${missing} first`, command.params[missing].about);
    const outcome = panelScreen.runActions([command.name, { ...this.others(), ...values }]);
    panelScreen.report(command.name, outcome);
    this.hasRun = !outcome.error;
  }
}

/** A list row that runs a command, or opens its form if the button's name ends in `…`. */
export function buttonItem(
  panelScreen: PanelScreen,
  button: Button,
  targets: () => Arguments,
): ListItem {
  const [label, word, args] = typeof button === "string" ? [undefined, button] : button;
  const command = panelScreen.engine.commands.named(word.replace(/…$/, ""));
  const { name, summary } = command;
  const others = (): Arguments => ("spectra" in command.params ? targets() : {});
  const activate = (): void => {
    if (word !== name) {
      const form = new Form(panelScreen, command, [], others);
      return panelScreen.show(
        new ListPanel(panelScreen, `${name}: ${summary}`, () => form.items()),
        () => form.hasRun,
      );
    }
    const before = panelScreen.session.state;
    const outcome = panelScreen.runActions([name, { ...others(), ...args }]);
    // A change of state shows in the picture. A command that changes nothing has its result shown.
    if (panelScreen.session.state === before && !command.screen) panelScreen.report(name, outcome);
  };
  return { label: `▸ ${word.padEnd(7)} ${label ?? summary}`, about: label ?? summary, activate };
}
