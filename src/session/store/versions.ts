import { UserError } from "../../base/errors.js";

/** What is stored does not follow its format. */
export class Damaged extends UserError {}

/** A format's history. The first function turns version 1 into version 2, and so on. */
export type Migrations<Content> = readonly ((older: Content) => Content)[];

/** The version that is written, and that the schema describes. */
export function latestVersion({ length }: { readonly length: number }): number {
  return length + 1;
}

/** Brings content from `version`, which is from 1 to the latest, to the latest version. */
export function migrated<Content>(
  migrations: Migrations<Content>,
  version: number,
  content: Content,
): Content {
  return migrations.slice(version - 1).reduce((older, migrate, at) => {
    try {
      return migrate(older);
    } catch (error) {
      // Validation comes last, so a migration may be the first to meet a field that is missing.
      if (!(error instanceof TypeError)) throw error;
      throw new Damaged(`it does not follow version ${version + at}: ${error.message}`);
    }
  }, content);
}
