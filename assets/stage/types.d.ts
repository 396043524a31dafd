// What the checked scripts read of Python's data. The whole of it is in polyproj/views/.

type Point = number[];

/** See polyproj/views/marks.py. */
interface Mark {
  shape: string;
  at: Point[];
  look: string;
  row?: number;
  badge?: boolean;
  label?: string;
  name?: string;
  layer?: string;
  when?: "busy" | "lit" | "dragging" | "flipped";
  grab?: "point" | "corner" | "insert" | "lamp";
  follows?: "light" | "z" | "edge" | "sum";
  under?: boolean;
  normal?: Point;
  /** The normal to shade by, if it is not the true one. */
  relief?: Point;
}

/** See polyproj/views/stage/lift.py. */
interface LampPicture {
  marks: Mark[];
  frame: Point[];
  camera?: [number, number];
  height: number;
  first: number | null;
}

interface Beam {
  shadow: Point;
  depth: number;
}

/** The lamp's height as a multiple of the picture's, and whether the cone hangs as in the paper. */
interface Pose {
  ratio: number;
  flipped: boolean;
}

/** What a reader points at: marks of a name or of a row, perhaps in another step. */
interface Pointed {
  name?: string;
  row?: number;
  step?: number;
}

/** A named edit. See polyproj/editor.py. */
interface Action {
  name: string;
  values?: object;
  gesture?: number | null;
}

/** See polyproj/notebook/widget.py. */
interface WidgetModel {
  get(name: "_name"): string;
  get(name: "_shown"): { scene: string; echo: number | null };
  on(event: string, listener: () => void): void;
  send(content: unknown): void;
}

/** See polyproj/views/stage/rivals.py. */
interface Runner {
  key: string;
  name: string;
  outcome: string;
  samples: [number, number, number][];
  marks: Mark[];
}

interface Comparison {
  empty: boolean;
  runners: Runner[];
}
