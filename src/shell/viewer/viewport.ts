import { recoverableError } from "../../base/errors.js";
import type { ViewerSubject } from "../../commands/screens.js";
import { asPage, type Page, type Picture } from "../../render/figure.js";
import type { PaintedPanel } from "../../render/paint/paint.js";
import type { Resolution, Scene, SceneSource } from "../../render/scene.js";
import type { Session } from "../../session/session.js";
import type { State } from "../../session/state.js";
import { buildContent, type ViewerContent } from "./content.js";
import type { Display } from "./display.js";

/** Adds the cross-hair and a gesture's preview to the scene of panel `index`. */
export type Decoration = (scene: Scene, index: number, resolution: Resolution) => Scene;

/** Caches the scene for the last resolution, so that moving the pointer does not contour again. */
function cachingLastScene(source: SceneSource): SceneSource {
  let last: { key: string; scene: Scene } | undefined;
  return (resolution) => {
    const key = `${resolution.width} ${resolution.height}`;
    if (last?.key !== key) last = { key, scene: source(resolution) };
    return last.scene;
  };
}

/**
 * The viewer's picture area. Its content is built and painted lazily, and again only after a
 * change.
 */
export class Viewport {
  name: ViewerSubject = "spectrum";
  /** A picture or a text that hides the content until the next key. */
  private cover?: { readonly page: Page } | { readonly lines: readonly string[] };
  private pageIndex = 0;
  private built?: { readonly state: State; readonly content: ViewerContent | Error };
  private painted?: readonly PaintedPanel[];
  private isDecorationStale = false;
  /** Where the panels lay when they were last painted. */
  lastPanels: readonly PaintedPanel[] = [];

  constructor(
    private readonly session: Session,
    private readonly display: Display,
    private readonly decorate: () => Decoration,
  ) {}

  get isCovered(): boolean {
    return this.cover !== undefined;
  }

  get needsPainting(): boolean {
    return this.isDecorationStale || !this.isCurrent;
  }

  /** Undefined if the content cannot be built, as for a grid without ROIs. */
  get content(): ViewerContent | undefined {
    const content = this.build();
    return content instanceof Error ? undefined : content;
  }

  /** The panels' present layout. It repaints first if the state has changed. */
  get panels(): readonly PaintedPanel[] {
    if (!this.isCurrent) this.paint();
    return this.painted ?? [];
  }

  private get isCurrent(): boolean {
    return this.painted !== undefined && this.built?.state === this.session.state;
  }

  /** Switches the content. Throws, and changes nothing, if the new content cannot be built. */
  show(name: ViewerSubject): void {
    buildContent(name, this.session, this.display, 0);
    [this.name, this.pageIndex] = [name, 0];
    this.invalidate();
  }

  turnPage(step: number): void {
    const pageCount = this.content?.pageCount ?? 1;
    this.pageIndex = (Math.min(this.pageIndex, pageCount - 1) + step + pageCount) % pageCount;
    this.invalidate();
  }

  coverWith(
    cover: { readonly picture: Picture } | { readonly lines: readonly string[] } | undefined,
  ): void {
    this.cover = cover && ("picture" in cover ? { page: asPage(cover.picture) } : cover);
    this.painted = undefined;
  }

  /** Drops the cached content, as after a resize, when even the layout of a grid may differ. */
  invalidate(): void {
    this.built = this.painted = undefined;
  }

  redecorate(): void {
    this.isDecorationStale = true;
  }

  paint(): void {
    const { cover, display } = this;
    const decorate = this.decorate();
    this.lastPanels = [];
    const content = this.build();
    [this.painted, this.isDecorationStale] = [[], false];
    try {
      if (cover && "lines" in cover) display.paintText(cover.lines);
      else if (cover) display.paint(cover.page);
      else if (content instanceof Error) throw content;
      else {
        const panels = content.page.panels.map(
          (source, index): SceneSource | undefined =>
            source &&
            ((size) =>
              decorate(source({ ...size, isMoving: true }), index, { ...size, isMoving: true })),
        );
        this.lastPanels = this.painted = display.paint({ ...content.page, panels });
      }
    } catch (error) {
      const { message, hint = "" } = recoverableError(error);
      display.paintText(["", ` ${message}`, ` ${hint}`]);
    }
  }

  private build(): ViewerContent | Error {
    const { session } = this;
    if (this.built?.state === session.state) return this.built.content;
    let content: ViewerContent | Error;
    try {
      const fresh = buildContent(this.name, session, this.display, this.pageIndex);
      content = {
        ...fresh,
        page: {
          ...fresh.page,
          panels: fresh.page.panels.map((source) => source && cachingLastScene(source)),
        },
      };
    } catch (error) {
      content = recoverableError(error);
    }
    [this.built, this.painted] = [{ state: session.state, content }, undefined];
    return content;
  }
}
