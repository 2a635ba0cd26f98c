import { UsageError, UserError } from "../base/errors.js";
import { planeCount } from "../session/planes.js";
import type { Session } from "../session/session.js";
import type { State } from "../session/state.js";
import { spectrumShape } from "../spectrum/spectrum.js";
import { BareSession } from "./bare-session.js";
import { toPublic } from "./values.js";

/** A plane, from 1, and ranges in ppm. */
export interface SpectrumPart {
  readonly plane?: number;
  readonly w1?: readonly number[];
  readonly w2?: readonly number[];
}

/** The library's `Spectrum`. It is immutable: each use starts from the session state in which it was opened. */
export class PublicSpectrum {
  readonly name: string;
  readonly shape: readonly number[];
  readonly planes: number;
  /** The standard deviation of the noise. */
  readonly noise: number;
  readonly #state: State;

  constructor({ current, state }: Session) {
    this.name = current.name;
    this.shape = spectrumShape(current.data.spectrum);
    this.planes = planeCount(current);
    this.noise = current.data.noise().sigma;
    this.#state = state;
  }

  static sessionOn(spectrum: PublicSpectrum, { plane, w1, w2 }: SpectrumPart = {}): BareSession {
    if (!(spectrum instanceof PublicSpectrum))
      throw new UsageError("the first argument must be a spectrum", "openSpectrum gives one");
    const session = new BareSession(spectrum.#state);
    if (plane !== undefined) session.call("plane", plane);
    if (w1 !== undefined || w2 !== undefined) session.call("zz", { w1, w2 });
    return session;
  }

  info(): unknown {
    return toPublic(PublicSpectrum.sessionOn(this).call("specInfo"));
  }

  read({ plane, w1, w2, ...others }: SpectrumPart = {}): unknown {
    // ed has no options, and says so of a misspelt one. Its data is a copy already.
    return PublicSpectrum.sessionOn(this, { plane, w1, w2 }).call("ed", others);
  }

  write(path: string, options: object = {}): void {
    PublicSpectrum.sessionOn(this).call("specWrite", path, options);
  }
}

export function openSpectrum(path: string, options: object = {}): PublicSpectrum {
  const bare = new BareSession();
  bare.call("fo", path, options);
  const { length } = bare.session.state.spectra;
  if (length > 1)
    throw new UserError(`${path} stands for ${length} spectra`, "open each by itself");
  return new PublicSpectrum(bare.session);
}
