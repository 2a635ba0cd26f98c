import type { Family } from "../command.js";
import { arrayCommands } from "./array-commands.js";
import { correctionCommands } from "./correction-commands.js";
import { deconvCommands } from "../fitting/deconv/commands.js";
import { markCommands } from "../fitting/deconv/mark-commands.js";
import { plotCommands } from "../fitting/deconv/plot-commands.js";
import { predictionCommands } from "./prediction-commands.js";
import { transformCommands } from "./transform-commands.js";

export const processingFamilies: readonly Family[] = [
  arrayCommands,
  { title: "From FID to spectrum", commands: [...transformCommands, ...correctionCommands] },
  {
    title: "Deconvolution and time courses",
    commands: [...markCommands, ...deconvCommands, ...plotCommands],
  },
  predictionCommands,
];
