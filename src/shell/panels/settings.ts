// Settings panels and the `gui` menu, built from the commands' declarations.
import { sort } from "d3-array";
import { bindArguments } from "../../commands/arguments.js";
import type { Command } from "../../commands/command.js";
import type { Button, SettingsPanel } from "../../commands/screens.js";
import type { OpenSpectrum } from "../../session/state.js";
import { choicesOf } from "./fields.js";
import { buttonItem, fieldItem, Form } from "./forms.js";
import { ListPanel, type ListItem } from "./list-panel.js";
import type { PanelScreen } from "./panel-screen.js";

/** The checklist of spectra replaces the fields of these parameters. */
const TARGET_PARAMS = ["spectra", "all"];

const tick = (isOn: boolean): string => (isOn ? "[x]" : "[ ]");

/** The rows of a command's panel. */
class SettingsRows {
  private readonly command: Command;
  private readonly hidden: readonly string[];
  private readonly form: Form;
  private readonly ticked = new Set<string>();
  /** The choices that the session does not keep, such as the order of the files. */
  private readonly lastGiven = new Map<string, unknown>();

  constructor(
    private readonly panelScreen: PanelScreen,
    name: string,
    private readonly plan: SettingsPanel,
  ) {
    const { fieldsOf = name, hidden = [], spectra } = this.plan;
    this.command = panelScreen.engine.commands.named(fieldsOf);
    this.hidden = [...hidden, ...(spectra ? TARGET_PARAMS : [])];
    this.form = new Form(panelScreen, this.command, this.hidden, () => this.targets());
  }

  items(): ListItem[] {
    const { panelScreen, plan } = this;
    if (plan.needsSpectrum && panelScreen.session.state.currentName === undefined)
      return [{ label: "no spectrum is open" }];
    const fields = plan.values ? this.liveFields() : this.form.items();
    const buttons = Object.entries(plan.buttons ?? {}).flatMap(([label, group]) => [
      { label },
      ...group.map((button) => buttonItem(panelScreen, button, () => this.targets())),
    ]);
    const spectra = panelScreen.session.state.spectra.map((spectrum) =>
      this.spectrumItem(spectrum),
    );
    if (!plan.spectra) return [...fields, ...buttons];
    return plan.spectra === "target"
      ? [...fields, ...buttons, { label: "Apply to (else the current spectrum)" }, ...spectra]
      : [{ label: "Open spectra" }, ...spectra, { label: "Settings" }, ...fields, ...buttons];
  }

  private targets(): { spectra?: string[] } {
    const names = this.panelScreen.session.state.spectra.map(({ name }) => name);
    const spectra = names.filter((name) => this.ticked.has(name));
    return spectra.length > 0 ? { spectra } : {};
  }

  /** Fields that show the present values, and run the command as soon as one is changed. */
  private liveFields(): ListItem[] {
    const { panelScreen, command, plan } = this;
    const { session, engine } = panelScreen;
    const bare = { positional: [], named: [] };
    const values = (
      typeof plan.values === "function"
        ? plan.values(session)
        : command.run(bindArguments(command, bare, session.handles), session, engine)
    ) as Readonly<Record<string, unknown>>;
    const set = (name: string, value: unknown): void => {
      if (value !== undefined)
        panelScreen.runActions([command.name, { [name]: value, ...this.targets() }]);
    };
    return Object.entries(command.params)
      .filter(([name]) => !this.hidden.includes(name))
      .map(([name, { type, about }]): ListItem => {
        // A switch that is not a stored setting becomes a button.
        if (type.words === "switch" && !(name in values))
          return { label: `▸ ${name.padEnd(7)} ${about}`, about, activate: () => set(name, true) };
        const value = name in values ? values[name] : this.lastGiven.get(name);
        return fieldItem(panelScreen, command, name, value, (changed) => {
          if (choicesOf(command.params[name])) this.lastGiven.set(name, changed);
          set(name, changed);
        });
      });
  }

  private spectrumItem({ name, overlayRank, data }: OpenSpectrum): ListItem {
    const { panelScreen, ticked } = this;
    if (this.plan.spectra === "target")
      return {
        label: `${tick(ticked.has(name))} ${name}`,
        about: name,
        activate: () => void (ticked.delete(name) || ticked.add(name)),
      };
    if (this.plan.spectra === "current") {
      const close = (): void => void panelScreen.runActions(["fc", { names: [name] }]);
      const shape = data.spectrum.axes.map(({ label, size }) => `${label} ${size}`).join(" × ");
      return {
        label: `${name === panelScreen.session.state.currentName ? "●" : " "} ${name}`,
        about: `Enter switches to it, d closes it: ${name}, ${shape}`,
        activate: () => void panelScreen.runActions(["ss", { name }]),
        keys: { d: close, delete: close },
      };
    }
    const isOverlaid = overlayRank !== undefined;
    const askColour = (): void => {
      const colour = panelScreen
        .ask({ label: "colour: ", advice: "such as orange or #ff8800" })
        ?.trim();
      if (colour) panelScreen.runActions(["ol", { spectra: [name], colours: [colour] }]);
    };
    return {
      label: `${tick(isOverlaid)} ${name}`,
      about: `Enter overlays it or takes it off, c gives it a colour: ${name}`,
      activate: () =>
        void panelScreen.runActions(["ol", { [isOverlaid ? "remove" : "spectra"]: [name] }]),
      keys: { c: askColour },
    };
  }
}

export function showSettings(panelScreen: PanelScreen, { name, summary, panel }: Command): void {
  const plan = panel ?? { title: summary };
  const { session } = panelScreen;
  // Throws if no spectrum is open, before the alternate screen is entered.
  if (plan.needsSpectrum) void session.current;
  const firstAction = plan.firstAction?.(session);
  const { error } = firstAction ? panelScreen.runActions(firstAction) : {};
  if (error) throw error;
  const settings = new SettingsRows(panelScreen, name, plan);
  const picture = plan.hasNoPicture ? () => undefined : undefined;
  panelScreen.show(
    new ListPanel(panelScreen, `${name}: ${plan.title}`, () => settings.items(), picture),
  );
}

/** Lists every command that declares a panel, and then the buttons. */
export function showMenu(panelScreen: PanelScreen, buttons: readonly Button[]): void {
  const commands = panelScreen.engine.families().flatMap((family) => family.commands);
  const panels = sort(
    commands.filter(({ panel }) => panel),
    ({ panel }) => panel?.menuPlace,
  ).map((command) => ({
    label: `▸ ${command.name.padEnd(7)} ${command.panel?.title}`,
    about: command.summary,
    activate: () => showSettings(panelScreen, command),
  }));
  const editors = buttons.map((button) => buttonItem(panelScreen, button, () => ({})));
  const items = [{ label: "Panels" }, ...panels, { label: "Tables and views" }, ...editors];
  panelScreen.show(new ListPanel(panelScreen, "gui: Panels", () => items));
}
