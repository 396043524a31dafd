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
  when?: "busy" | "lit" | "calm" | "dragging" | "flipped";
  grab?: "point" | "corner" | "insert" | "lamp" | Handle;
  /** The accessible name of a handle of the proof. */
  called?: string;
  follows?: "light" | "z" | "edge" | "sum";
  under?: boolean;
  normal?: Point;
  /** The normal to shade by, if it is not the true one. */
  relief?: Point;
  cuts?: number[];
}

/** See polyproj/views/stage/lift.py. */
interface LampPicture {
  marks: Mark[];
  frame: Point[];
  camera?: [number, number];
  axes?: string[];
  height: number;
  first: number | null;
  proof?: Proof;
  unstretch?: Point[];
}

interface Proof {
  rays: Point[];
  faces: Point[][];
  corners: Point[];
  best: Beam;
}

type Handle = "tip" | "q";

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

/** A named edit. See polyproj/editor/. */
interface Action {
  name: string;
  values?: Record<string, unknown>;
  gesture?: number | null;
}

interface Batch {
  id: number;
  actions: Action[];
  glimpse?: unknown;
}

/** See polyproj/notebook/widget.py. */
interface WidgetModel {
  set(name: "_settled", echo: number | null): void;
  save_changes(): void;
  get(name: "_settled"): number | null;
  get(name: "_name"): string;
  get(name: "_shown"): Shown;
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

/** See polyproj/views/stage/blanks.py. */
interface Blanks {
  labels: string[];
  values: number[];
  slips: [number[], string][];
  equations: [number, number[], number, string][];
  praise: string;
  /** What is said to a wrong answer that is no known slip. */
  hint?: string;
  solutions?: Solutions | null;
}

/** All right answers: none is negative, and each equation holds, whose right side is last. */
interface Solutions {
  equations: Point[];
  /** The sum with these factors must be negative. */
  negative?: Point;
}

/** Rows to be ticked. */
interface Ticks {
  count: number;
  right: number[];
  praise: string;
}

/** See polyproj/sheets/formulas.py. */
type Rich = string | [string, Record<string, string | number>, ...Rich[]];

/** See polyproj/views/stage/scene.py. */
interface Scene {
  rule: string;
  picks: number[];
  counts: Record<string, number | null>;
  steps: { detail: { described: string[]; words: object } }[];
  rivals?: Comparison;
}

/** See polyproj/sheets/online.py. */
interface SheetContent {
  id: string;
  title: string;
  introduction: Rich[];
  /** The scene of an exercise that has no picture. */
  blank: Scene;
  exercises: SheetExercise[];
  isPackage: boolean;
  preview: number | null;
}

interface SheetExercise {
  id: string;
  title: string;
  /** By the ids of its tasks. */
  marks: Record<string, number>;
  variants: Variant[];
}

interface Variant {
  heading: Rich[];
  parts: ({ prose: Rich } | { task: number } | Statement)[];
  tasks: SheetTask[];
  question: Scene | null;
  walks: Record<string, Scene> | null;
}

interface Statement {
  aim: string;
  rows: [name: string, inequality: string][];
}

interface SheetTask extends Task {
  ask: string;
  number: number;
  note?: string;
  /** It differs between variants just if the answer does. */
  essence: string;
}

/** What the stage of an exercise shows: X and p, the walk to be worked, or everything. */
type Phase = "question" | "walk" | "solution";

/** A row or words, whether it is right, and what is said to it. */
type Choice = [number | string | Rich[], boolean, string];

/** What is said to an answer. A remark that judges nothing has no `right`. */
interface Verdict {
  right?: boolean;
  feedback: string;
}

/** What a stage needs of the page that it is on. */
interface Host {
  stage: { predicting: boolean };
  send(action: Action): void;
  /** The link that opens a query, or else what is on screen. */
  address?(query?: string): string;
  /** Show the host's own panel for opening a file, in place of the stage's. */
  openFile?(): void;
}

/** A host that has several pages, as the lessons need. */
interface SiteHost extends Host {
  linkTo(page: string, words: string, inNewTab?: boolean): HTMLElement;
  site: Site;
}

/**
 * How a task stands. One that is "seen" was shown and is open. To solve it then is "practised".
 * One that is "renewed" was shown and is open with new numbers. To solve it then is "redone", as it
 * was with any numbers in version 2. Version 1 "ticked" a task, whether solved or shown.
 */
type Outcome = "open" | "solved" | "shown" | "seen" | "practised" | "renewed" | "redone" | "ticked";

/** The name as typed, the name that makes the own exercise, a page's id, and a half-worked walk. */
type Noted = "name" | "seed" | "page" | "walk";

/** Version 3 of a student's progress. Every part only grows, so any two copies can be merged. */
interface Kept {
  version: 3;
  /** That of the attempt. It also stands for a student who has given no name. */
  id: string;
  /** By a task's id. To open it again starts a new round, which wins over the earlier ones. */
  tasks: Record<string, [round: number, outcome: Outcome]>;
  /** By what is Noted. The later value wins. */
  latest: Record<string, [time: number, value: string]>;
  /** The highest score so far. */
  best: number;
  completed: boolean;
}

/** Where progress is kept: in the browser, or by a platform, which also knows the student. */
interface Store {
  student?: { id: string; name: string };
  load(): Kept | undefined;
  save(kept: Kept): void;
  /** Pass on the marks that were last saved. */
  report?(): void;
}

/** What a host is given by the place that it is in. */
interface Site {
  /** Take a batch to Python. `attempt` counts the times that it has been sent before. */
  deliver(batch: Batch, attempt: number): void;
  /** Whether an action need not wait for the answers to those before it. */
  overtakes?(action: Action): boolean;
  address?(query: string): string;
  linkTo?: SiteHost["linkTo"];
  openFile?(): void;
  openSheet?(): void;
  stepped?(): void;
  store?: Store;
  /** A sheet brings its own progress and its player, and cannot be edited. */
  progress?: import("./lessons/progress.js").Progress;
  player?: import("./sheet/player.js").SheetPlayer;
  isPrepared?: boolean;
  /** Whether the address names no lesson, so that Learn goes on from where it was left. */
  resumes?(): boolean;
  /** Whether the stage is part of a page that scrolls. */
  inText?: boolean;
}

/** Explore or Learn. The stage is not typed. */
interface View {
  element: HTMLElement;
  // biome-ignore lint/suspicious/noExplicitAny: the stage is older than the checks
  stage: any;
  query: string;
  mount(parent: HTMLElement): void;
  update(data: Offered, edits: string[]): void;
}

/** Conditions or commands, by their names in lessons/goals.js. */
type Goal = Record<string, unknown>;

/** See polyproj/teaching/pages.py. */
interface Task {
  id: string;
  text: string | Rich[];
  /** What is said once it is done. */
  sequel: string;
  when?: Goal;
  show?: Goal;
  blanks?: Blanks;
  ticks?: Ticks;
  choices?: Choice[];
  link?: { page: string; words: string };
}

interface Wedge {
  slope: number;
  angle: string;
  rows: number[][];
}

interface Lesson {
  /**
   * For each lesson, the ids of the tasks on each of its pages. An exercise has an id. What is
   * neither has a `tab` in place of its number.
   */
  contents: { title: string; tasks: string[][]; id?: string; tab?: string }[];
  /** The lesson and the page, counted from 0. */
  place: number[];
  heading: string;
  text: string;
  view: "point" | "answer" | "lift" | "walk";
  /** The one picture that a phone shows. */
  picture: "cone" | "polyhedron";
  /** Whether that picture fills the stage on every screen. */
  alone: boolean;
  editable: boolean;
  compare: boolean;
  setup: Goal;
  tasks: Task[];
  wedges?: Wedge[];
  slope?: number;
  /** Whether it offers to play the construction. */
  build: boolean;
  /** Whether its problem is the student's own, and whether it shows the record. */
  own: boolean;
  record: boolean;
  sum?: Sum;
  large?: LargeWalks & { start: number };
  figure: { title: string; picture: { marks: Mark[]; frame: Point[] } } | null;
  textbook: [string, string][];
  table: boolean;
}

/** Rows in two variables, to be added up with sliders. `best` is the distance from p to X. */
interface Sum {
  generators: Point[];
  point: Point;
  weights: number[];
  best: number;
}

/** See polyproj/views/large_walk.py. */
interface LargeWalk {
  title: string;
  status: "optimal" | "empty" | "stopped" | "inaccurate";
  violated: number[];
  contradicts: boolean;
  finish: number;
  used: number;
  names: Record<number, string>;
  remarks: string[];
  spiral: Spiral;
  chart: { entered: Band; idle: Band; stride: number };
  shadow: {
    picture: { marks: Mark[]; frame: Point[] };
    height: number;
    trail: Record<number, Point>;
    generators: Record<number, Point>;
  };
}

/** See polyproj/views/row_chart.py. */
interface Band {
  rows: number[];
  image: string;
}

/** Walks to be shown together, or else one at a time. */
interface LargeWalks {
  walks: LargeWalk[];
  together: boolean;
}

/** A row is active from one iteration until that in which it leaves, which may be infinity. */
interface Stay {
  row: number;
  from: number;
  until: number;
}

/** See polyproj/views/spiral.py. */
interface Spiral {
  moves: {
    to: Point;
    enters: number;
    leaves?: number;
    held: number;
    normal?: Point;
    beyond?: number;
  }[];
  radius: number | null;
  outline?: number[];
}

/** What became of a typed text. See polyproj/editor/. */
interface Reply {
  gesture: number | null;
  text: string;
  rows: number[];
  replacedAll: boolean;
  error: string;
  doubts: string[];
  reading: Reading | null;
}

/** How an exercise with unread words was read. See polyproj/editor/reading.py. */
interface Reading {
  identity: string;
  spans: [string, string][];
  variables: string[];
  point: string;
  objective: string;
  rows: [string, string][];
  doubts: string[];
}

/** What the list of rows is given. A handout has only the scene. */
interface Listed {
  scene: { rows: string[][]; objective?: string };
  texts?: string[];
  pointText?: string;
  objectiveText?: string;
  replies?: Reply[];
}

/** See polyproj/views/stage/table.py. */
interface Table {
  headings: string[];
  lines: TableLine[];
  stationarity: string;
  dual: string;
  unbounded: string;
}

interface TableLine {
  step: number;
  cells: string[];
  next: [number, string][];
  conditions: Record<string, boolean>;
  dual: string;
}

interface ListMood {
  states: Record<number, string>;
  exact: boolean;
  lit?: number;
  selected?: number;
}

/** See polyproj/editor/shown.py. */
interface Shown {
  scene: string;
  subject: string;
  revision: number;
  echo: number | null;
  step: number;
  predicting: boolean;
  caption: string;
  texts: string[];
  pointText: string;
  objectiveText: string;
  replies: Reply[];
  files: SavedFile[];
  printout: [string, [string, string, [string, string[]][], string[][]][], string[]] | null;
  offers: Offers;
  examples: [string, number, boolean][];
  example: string | null;
  link: string;
  exercise: string | null;
  place: [number, number] | null;
  student: string;
  remark: string;
  error: string;
  edited: boolean;
  canUndo: boolean;
  canRedo: boolean;
}

interface SavedFile {
  name: string;
  base64: string;
}

interface Offers {
  solids: string[];
  exercises: string[];
  formats: string[];
  most: Record<string, number>;
}

/** The same once its scene has been read, and with its page if it is a lesson's. */
type Offered = Omit<Shown, "scene"> & { scene: { dimension: number }; lesson?: Lesson };

type PageName = "explore" | "learn";

/** See polyproj/course/page.py. */
interface CourseContent {
  worked: { states: Shown[]; moves: { from: number | null; action: Action; to: number }[] };
  pages: Lesson[][];
  own: [string, string][];
  /** Its script, unless that is a file beside the page. */
  worker: string | null;
}

/** From the course's worker. The first is empty, and says that Python has started. */
interface PythonsAnswer {
  name?: PageName;
  number?: number;
  shown?: string;
  failure?: string;
}
