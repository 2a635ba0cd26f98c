import type { Family } from "../command.js";
import { arrayCommands } from "./arrays.js";
import { correctionCommands } from "./corrections.js";
import { deconvCommands } from "./deconv.js";
import { markCommands } from "./marks.js";
import { plotCommands } from "./plots.js";
import { predictionCommands } from "./prediction.js";
import { transformCommands } from "./transform.js";

export const processingFamilies: readonly Family[] = [
  arrayCommands,
  { title: "From FID to spectrum", commands: [...transformCommands, ...correctionCommands] },
  {
    title: "Deconvolution and time courses",
    commands: [...markCommands, ...deconvCommands, ...plotCommands],
  },
  predictionCommands,
];
