import type { Getter } from "./compiler.js";
import { toText, type TclValue } from "./values.js";
import type { Frame, Variable } from "./variables.js";

/** A variable, or with `key` an element, as compiled code finds it. */
export class Reference {
  constructor(
    readonly name: string,
    readonly slot: number,
    /** The global frame for a name written `::name`. */
    private readonly home: Frame | undefined,
    readonly key: Getter | undefined,
  ) {}

  /** The scalar, or the whole array. */
  variable(frame: Frame): Variable {
    const home = this.home ?? frame;
    return home.slots[this.slot] ?? home.fill(this.slot);
  }

  assign(frame: Frame, value: TclValue): void {
    const { name, key } = this;
    if (key === undefined) this.variable(frame).write(name, value);
    else this.variable(frame).element(name, toText(key(frame))).value = value;
  }

  reader(): Getter {
    const { name, slot, key } = this;
    if (key) {
      return (frame) => {
        const text = toText(key(frame));
        return this.variable(frame).readElement(name, text);
      };
    }
    return this.home
      ? (frame) => this.variable(frame).read(name)
      : (frame) => frame.slots[slot]?.value ?? this.variable(frame).read(name);
  }
}
