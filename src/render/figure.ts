import { clamp } from "../base/numbers.js";
import type { Theme } from "./palette.js";
import type { SceneSource, Size } from "./scene.js";
import type { CellArea } from "./terminal/image-protocols.js";

/** Panels in a grid, row by row, all with frames of one size. At least one panel is present. */
export interface Page {
  readonly title?: string;
  readonly caption?: string;
  readonly columns: number;
  /** Giving more rows than the panels need keeps a last page's panels as large as the others'. */
  readonly rows?: number;
  readonly panels: readonly (SceneSource | undefined)[];
  readonly rowLabels?: readonly string[];
  readonly columnLabels?: readonly string[];
}

export type Picture = Page | SceneSource;

/** Pages that are built one at a time, so that a long PDF holds only one page's data. */
export interface Figure {
  readonly pageCount: number;
  /** The size of a file's pages, unless the user gives one. */
  readonly sizePx?: Size;
  /** `index` counts from 0. */
  page(index: number, theme: Theme): Picture;
}

export function asPage(picture: Picture): Page {
  return typeof picture === "function" ? { columns: 1, panels: [picture] } : picture;
}

export type Heading = Pick<Page, "title" | "caption">;

/** The picture with the user's title and caption, where given, in place of its own. */
export function withHeading(picture: Picture, { title, caption }: Heading): Picture {
  const reworded = <Headed extends Heading>(own: Headed): Headed => ({
    ...own,
    title: title ?? own.title,
    caption: caption ?? own.caption,
  });
  return typeof picture === "function"
    ? (resolution) => reworded(picture(resolution))
    : reworded(picture);
}

export function rowCount({ rows, columns, panels }: Page): number {
  return rows ?? Math.ceil(panels.length / columns);
}

export function onePage(page: (theme: Theme) => Picture): Figure {
  return { pageCount: 1, page: (_, theme) => page(theme) };
}

/** The terminal cells that a panel needs to be legible, and those that the page's own lettering takes. */
export interface PanelRoom {
  readonly text: CellArea;
  readonly image: CellArea;
  readonly spare?: CellArea;
}

/** How many columns and rows of panels stay legible in `area` of the terminal. `isText` means braille. */
export function panelsIn(
  area: CellArea,
  isText: boolean,
  most: CellArea,
  room: PanelRoom,
): CellArea {
  const needed = isText ? room.text : room.image;
  const fitting = (side: keyof CellArea): number =>
    clamp(Math.floor((area[side] - (room.spare?.[side] ?? 0)) / needed[side]), 1, most[side]);
  return { columns: fitting("columns"), rows: fitting("rows") };
}

/** One panel for each item, on as many pages as it takes. Few items get a smaller grid. */
export function gridFigure<Item>(
  items: readonly Item[],
  most: { readonly columns: number; readonly rows: number; readonly title?: string },
  panel: (item: Item, theme: Theme) => SceneSource,
): Figure {
  const perPage = most.columns * most.rows;
  const pageCount = Math.ceil(items.length / perPage);
  const columns = Math.min(
    most.columns,
    Math.ceil(Math.sqrt((items.length * most.columns) / most.rows)),
    items.length,
  );
  const rows = Math.min(most.rows, Math.ceil(items.length / columns));
  return {
    pageCount,
    page: (index, theme) => ({
      title: most.title,
      caption: pageCount > 1 ? `page ${index + 1}/${pageCount}` : undefined,
      columns,
      rows,
      panels: items.slice(index * perPage, (index + 1) * perPage).map((item) => panel(item, theme)),
    }),
  };
}

/** The pages of each figure in turn, numbered through. */
export function joinedFigure(figures: readonly Figure[]): Figure {
  const pageCount = figures.reduce((sum, figure) => sum + figure.pageCount, 0);
  return {
    pageCount,
    sizePx: figures[0].sizePx,
    page(index, theme) {
      let [figure, first] = [0, 0];
      while (index >= first + figures[figure].pageCount) first += figures[figure++].pageCount;
      return {
        ...asPage(figures[figure].page(index - first, theme)),
        caption: `page ${index + 1}/${pageCount}`,
      };
    },
  };
}
