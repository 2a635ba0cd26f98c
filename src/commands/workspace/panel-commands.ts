import { command, type Family } from "../command.js";
import { buttons, needsTerminal, PANEL_DETAILS } from "../screens.js";

const gui = command({
  name: "gui",
  summary: "Open the menu of all panels",
  details: PANEL_DETAILS,
  params: {},
  screen: () => ({ kind: "menu", buttons: buttons("pe re se browseSeries view") }),
  example: "gui",
  ...needsTerminal("gui", "help lists the commands"),
});

export const panelCommands: Family = { title: "Panels", commands: [gui] };
