import { clamp } from "../../base/numbers.js";

/** The scroll indicator, such as "↑ 3 more". */
export function overflowText(...sides: (readonly [arrow: string, hidden: number])[]): string {
  return sides
    .flatMap(([arrow, hidden]) => (hidden > 0 ? `${arrow} ${hidden} more` : []))
    .join("  ");
}

/** The selected row of a list (`at`) and its scroll position (`first`). */
export class ListCursor {
  at = 0;
  first = 0;
  private height = 1;

  /** Handles a navigation key or the wheel. Returns false for any other key. */
  move(key: string, length: number): boolean {
    const steps: Partial<Record<string, number>> = {
      up: -1,
      down: 1,
      "wheel-up": -3,
      "wheel-down": 3,
      pageup: -this.height,
      pagedown: this.height,
      home: -length,
      end: length,
    };
    const step = steps[key];
    if (step !== undefined) this.moveTo(this.at + step, length);
    return step !== undefined;
  }

  moveTo(row: number, length: number): void {
    this.at = clamp(row, 0, Math.max(0, length - 1));
  }

  /** Says how many rows lie above and below those in view. */
  overflow(length: number): string {
    return overflowText(["↑", this.first], ["↓", length - this.first - this.height]);
  }

  /** Scrolls the selected row into view, and returns the indices of the visible rows. */
  inView(length: number, height: number): number[] {
    this.height = Math.max(1, height);
    this.moveTo(this.at, length);
    const first = clamp(this.first, this.at - this.height + 1, this.at);
    this.first = clamp(first, 0, Math.max(0, length - this.height));
    return Array.from({ length: Math.min(this.height, length) }, (_, row) => this.first + row);
  }
}
