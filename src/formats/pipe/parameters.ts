import { UserError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { quoted } from "../../base/text.js";
import { headerText } from "../header-checks.js";
import { FLOAT_BYTES } from "../stored-array.js";
import {
  LABEL_BYTES,
  SIZE_WORDS,
  SLOT_WORDS,
  WORD,
  type PipeHeader,
  type SlotField,
} from "./header.js";

/** NMRPipe's names for the words of an axis: after ND for any axis, after FDF1 to FDF4 for a slot. */
const AXIS_NAMES: Readonly<Record<string, SlotField>> = {
  LABEL: "label",
  SW: "swHz",
  OBS: "obsMHz",
  OBSMID: "middleMHz",
  ORIG: "lastPointHz",
  CAR: "carrierPpm",
  CENTER: "carrierPoint",
  OFFPPM: "offsetPpm",
  UNITS: "units",
  FTFLAG: "isFrequency",
  QUADFLAG: "isReal",
  AQSIGN: "signAlternation",
  TDSIZE: "acquiredPoints",
  FTSIZE: "transformSize",
  APOD: "validTimePoints",
  ZF: "zeroFilledSize",
  X1: "firstKept",
  XN: "lastKept",
  P0: "zeroOrderDegrees",
  P1: "firstOrderDegrees",
  APODCODE: "windowCode",
  APODQ1: "windowQ1",
  APODQ2: "windowQ2",
  APODQ3: "windowQ3",
  C1: "firstPointFactor",
  LB: "lineBroadeningHz",
  GB: "gaussianBroadeningHz",
  GOFF: "gaussianOffset",
};

const FILE_NAMES: Readonly<Record<string, number>> = {
  FDDIMCOUNT: WORD.axisCount,
  FDSIZE: SIZE_WORDS[0],
  FDSPECNUM: SIZE_WORDS[1],
  FDF3SIZE: SIZE_WORDS[2],
  FDF4SIZE: SIZE_WORDS[3],
  FDDIMORDER1: WORD.axisOrder,
  FDDIMORDER2: WORD.axisOrder + 1,
  FDDIMORDER3: WORD.axisOrder + 2,
  FDDIMORDER4: WORD.axisOrder + 3,
  FDREALSIZE: WORD.acquiredSize,
  FDQUADFLAG: WORD.allReal,
  FDTRANSPOSED: WORD.transposed,
  FDPIPEFLAG: WORD.stream,
  FDFILECOUNT: WORD.fileCount,
  FD2DPHASE: WORD.indirectMode,
  FDDMXVAL: WORD.groupDelay,
  FDDMXFLAG: WORD.groupDelayRemoved,
  FDSCALEFLAG: WORD.extremesValid,
  FDMAX: 247,
  FDMIN: 248,
  FDNOISE: 153,
  FDTEMPERATURE: 157,
  FDPRESSURE: 158,
  FDTAU: 199,
  FDSCANS: 371,
  FDUSER1: 70,
  FDUSER2: 71,
  FDUSER3: 72,
  FDUSER4: 73,
  FDUSER5: 74,
  FDUSER6: 76,
};

/** `[first word, bytes]` */
const TEXT_NAMES: Readonly<Record<string, readonly [number, number]>> = {
  FDTITLE: [297, 60],
  FDCOMMENT: [312, 160],
};

/** A header word by NMRPipe's name for it. `storedAxis` gives, when asked, 0 for X to 3 for A. */
export function pipeParameter(
  header: PipeHeader,
  typed: string,
  storedAxis: () => number,
): number | string {
  const name = typed.toUpperCase();
  const textAt = (word: number, bytes: number): string =>
    headerText(header.bytes, word * FLOAT_BYTES, bytes);
  if (Object.hasOwn(FILE_NAMES, name)) return header.get(FILE_NAMES[name]);
  if (Object.hasOwn(TEXT_NAMES, name)) return textAt(...TEXT_NAMES[name]);
  if (name === "NDSIZE") return header.get(SIZE_WORDS[storedAxis()]);
  const parts = /^(?:ND|FDF([1-4]))(.*)$/.exec(name);
  if (parts && Object.hasOwn(AXIS_NAMES, parts[2])) {
    const slot = parts.at(1)
      ? Number(parts[1])
      : header.slots(header.get(WORD.axisCount))[storedAxis()];
    const word = SLOT_WORDS[AXIS_NAMES[parts[2]]][slot - 1];
    return parts[2] === "LABEL" ? textAt(word, LABEL_BYTES) : header.get(word);
  }
  const ofAxes = ["SIZE", ...Object.keys(AXIS_NAMES)].map((field) => `ND${field}`);
  throw new UserError(
    `there is no header parameter called ${quoted(typed)}`,
    didYouMean(name, [...ofAxes, ...Object.keys(FILE_NAMES), ...Object.keys(TEXT_NAMES)]) ??
      "try NDSIZE, NDSW, NDOBS, NDCAR, NDLABEL or FDDIMCOUNT; specInfo -parameters * lists a vendor's",
  );
}
