/** Every function returns one of these, and none throws. */
export type Result<T> = { ok: true; value: T } | { ok: false; error: Fault };

export interface Fault {
  message: string;
  /** What to write instead. */
  help: string | null;
  /** The argument that is at fault, and the place in it, counted from 1. */
  input: "term" | "moves" | "left" | "right" | "signature" | "export" | null;
  line: number | null;
  column: number | null;
}

export type Opponent = "r" | "re" | "rc" | "rce";

export interface SourceOptions {
  language?: "paper" | "ocaml" | "sml";
  /** For ML: the text of the module's `.mli` or `.sig`. */
  signature?: string;
  /** For ML: the one value or module to play. */
  export?: string;
}

export interface PlayOptions extends SourceOptions {
  /** ML has only the monad model. */
  model?: "control" | "monad";
  /** By default `rce`, or for OCaml `re`. */
  opponent?: Opponent;
  visible?: boolean;
  innocent?: boolean;
  /** The most steps that one reply may take. */
  steps?: number;
}

export interface Move {
  number: number;
  side: "O" | "P";
  kind: "start" | "call" | "ret" | "exn";
  justifier: number | null;
  /** The `k` of `call n.k`. */
  function: number | null;
  value: string | null;
  /** A question's number, or `*`. */
  control: string | null;
  name: string | null;
  note: string | null;
  /** The move in the play notation. */
  text: string;
  /** For ML: what the module has printed since the move before, and the writes to shared cells. */
  printed?: string;
  writes?: string[];
}

export interface Play {
  type: string;
  moves: Move[];
  /** Why the play ends on Opponent's move: `no reply: ..` or `unknown: ..`. */
  ending: string | null;
}

export interface LegalMove {
  /** The move with its plainest value, in the play notation. */
  text: string;
  /** The type of the values that it may carry. */
  type: string;
  /** What its control pointer may be. */
  targets: string[];
}

export interface Comparison {
  verdict: "different" | "equivalent" | "undecided";
  /** The type that the verdict is about. Parts that the terms leave open are tried as `1` and as `int`. */
  type: string;
  /** For a difference: the term that has the witness, the witness, and a program that plays it. */
  onlyIn: "left" | "right" | null;
  play: string | null;
  context: string | null;
  covered: string[];
  /** The states of the proof, a line each, if the prover has found one. */
  proof: string[];
}

export interface Verification {
  verdict: "safe" | "unsafe" | "undecided";
  /** For an unsafe program: a play in which it fails, and a program that plays it. */
  play: string | null;
  context: string | null;
  covered: string[];
  proof: string[];
}

export interface VerdictOptions extends SourceOptions {
  opponent?: Opponent;
  /** By default the prover and the search share the time. */
  only?: "proof" | "search";
  /** The call blocks for up to so long, 1 by default. A long one belongs in a worker. */
  seconds?: number;
}

/** The type of a term, or the signature of an ML file. */
export function check(term: string, options?: SourceOptions): Result<string>;

/** The play that Opponent's moves, in the play notation, make against a term. */
export function play(term: string, moves?: string, options?: PlayOptions): Result<Play>;

/** What Opponent may do after those moves. */
export function legalMoves(
  term: string,
  moves?: string,
  options?: PlayOptions,
): Result<LegalMove[]>;

/** The diagram of that play, as an SVG file. */
export function svg(
  term: string,
  moves?: string,
  options?: PlayOptions & { horizontal?: boolean; reading?: "program" | "paper" },
): Result<string>;

/** Proves two terms equivalent, or finds a difference. */
export function compare(
  left: string,
  right: string,
  options?: VerdictOptions & { depth?: number; visible?: boolean; innocent?: boolean },
): Result<Comparison>;

/** Proves that a program cannot be made to fail, or finds a play in which it does. */
export function verify(
  term: string,
  options?: VerdictOptions & { never?: string[] },
): Result<Verification>;
