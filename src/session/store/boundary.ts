// Where the session's types meet the stored format. The state is written as it stands, which lets a
// backup skip the objects that it has written before, so the two must agree field by field.
//
// An error here names a field that only one side has. Do not just make the schema agree: files that
// exist have the old field. docs/workspace.md says how a format is changed.
import type { PlainTable, Table } from "../../gdb/table.js";
import type { FileVersion } from "../files/disk.js";
import type { LoadedSpectrum, Origin } from "../loaded-spectrum.js";
import type { StoredOrigin } from "./schema/origins.js";
import type { Packed } from "./schema/packed.js";
import type { state } from "./schema/state.js";
import type { table } from "./schema/tables.js";
import type { Stored } from "./schema/values.js";
import type { StoredState } from "./stored-state.js";

export type Boundary = [
  None<Differences<StoredState, Stored<typeof state>, "state">>,
  None<Differences<Origin, StoredOrigin, "origin">>,
  None<Differences<PlainTable, Stored<typeof table>, "table">>,
];

/** Compiles only if there are no paths. */
export type None<Paths extends never> = Paths;

/** The paths at which two types differ. Assignability would overlook optional fields. */
export type Differences<Internal, InSchema, Path extends string> = [
  Labelled<"not in the schema", Lacking<Internal, InSchema, Path>>,
  Labelled<"only in the schema", Lacking<InSchema, Internal, Path>>,
][number];

type Labelled<Label extends string, Paths> = Paths extends string ? `${Label}: ${Paths}` : never;

/** Stands for a class, of which only the kind is compared. */
type Kind<T> = T extends Table | Packed<"table">
  ? "<table>"
  : T extends LoadedSpectrum | Packed<"spectrum">
    ? "<spectrum>"
    : T extends FileVersion | Packed<"file">
      ? "<file>"
      : T extends { readonly [Symbol.toStringTag]: infer Name extends string }
        ? `<${Name}>`
        : T;

/** The paths at which A allows something that B does not. An origin contains origins, so the search stops there. */
type Lacking<A, B, Path extends string> = Path extends `${string}.region.source.region.source`
  ? never
  : LackingOfEach<Kind<A>, Kind<B>, Path>;

type LackingOfEach<A, B, Path extends string> = A extends object
  ? [Counterpart<A, B>] extends [never]
    ? Path
    : LackingOfObject<A, Counterpart<A, B>, Path>
  : A extends B
    ? never
    : Path;

/** The member of the union B that has A's required keys and tags, such as `kind`; failing that, any object in B. */
type Counterpart<A, B> = [Alike<A, B>] extends [never] ? Extract<B, object> : Alike<A, B>;
type Alike<A, B> = B extends object ? (Outline<A> extends Outline<B> ? B : never) : never;
type Outline<T> = { readonly [Key in keyof T]: T[Key] extends string ? T[Key] : unknown };

type LackingOfObject<A, B, Path extends string> = A extends readonly unknown[]
  ? B extends readonly unknown[] & { length: infer Length }
    ? A["length"] extends Length
      ? Lacking<A[number], B[number], `${Path}[]`>
      : Path
    : Path
  : B extends object
    ? LackingOfFields<A, B, keyof A, Path>
    : Path;

type LackingOfFields<A, B, Key extends keyof A, Path extends string> = Key extends string | number
  ? Key extends keyof B
    ? Lacking<
        A[Key],
        B[Key],
        `${Path}.${string extends Key ? "*" : number extends Key ? "*" : Key}`
      >
    : `${Path}.${Key}`
  : never;
