// Graphical parameters that also take R's numbers, as rNMR's do.
import { LINE_TYPES } from "../../render/scene.js";
import * as is from "../types.js";

/** Lets a type also accept R's integer codes for its values. */
function orNumbered<T>(
  type: is.Type<T>,
  numbered: Readonly<Record<number, NoInfer<T>>>,
): is.Type<T> {
  return {
    ...type,
    typeScript: `${type.typeScript} | number`,
    convert(value, handles) {
      const number = is.integer().convert(value, handles);
      return number === undefined ? type.convert(value, handles) : numbered[number];
    },
  };
}

/** R's `pos`: the side on which a label is drawn. */
export const labelPosition = orNumbered(is.choice("top", "bottom", "left", "right", "center"), {
  1: "bottom",
  2: "left",
  3: "top",
  4: "right",
});

/** R's `lty`: a line's dash pattern. */
export const lineType = orNumbered(is.choice(...LINE_TYPES), LINE_TYPES);

/**
 * R's `col`: a CSS colour, an index into R's classic palette, or a grey from grey0 (black) to
 * grey100 (white).
 */
export const rColour = orNumbered<string>(
  {
    ...is.colour,
    convert(value, handles) {
      const percent =
        typeof value === "string" ? /^gr[ae]y(100|\d\d?)$/i.exec(value)?.[1] : undefined;
      return is.colour.convert(
        percent ? `rgb(${percent}%, ${percent}%, ${percent}%)` : value,
        handles,
      );
    },
  },
  {
    1: "#000000",
    2: "#ff0000",
    3: "#00cd00",
    4: "#0000ff",
    5: "#00ffff",
    6: "#ff00ff",
    7: "#ffff00",
    8: "#bebebe",
  },
);

/** R's `pch` marker symbols 0 to 25, each as the nearest shape in the bundled font. */
const R_SYMBOLS = [..."□○△+x◇▽⊠*◈⊕✡⊞⊗◩■●▲◆●•○□◇△▽"];

export const markerSymbol = orNumbered<string>(
  {
    ...is.text,
    placeholder: "CHARACTER",
    expectation: "one letter or sign of the keyboard, or R's number of a symbol, 0 to 25",
    convert: (value) =>
      typeof value === "string" && (/^[!-~]$/.test(value) || R_SYMBOLS.includes(value))
        ? value
        : undefined,
  },
  R_SYMBOLS,
);
