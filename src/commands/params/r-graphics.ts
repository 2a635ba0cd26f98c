// Graphical parameters that also take R's numbers, as rNMR's do.
import * as is from "../types.js";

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

/** R's `pos`. */
export const labelPosition = orNumbered(is.choice("top", "bottom", "left", "right", "center"), {
  1: "bottom",
  2: "left",
  3: "top",
  4: "right",
});

/** R's `lty`. */
export const lineType = orNumbered(is.choice("solid", "dashed", "dotted", "blank"), {
  0: "blank",
  1: "solid",
  2: "dashed",
  3: "dotted",
});

/** R's `pch` 0 to 25, or the nearest shape that the bundled font has. */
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
