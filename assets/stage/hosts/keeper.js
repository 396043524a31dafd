// @ts-check
// A server forgets a tab when it restarts, or when the tab has been away for two minutes. So the
// browser keeps what each editor last showed, and hands that to the new session.

const STATE = "data-test-connection-state";

class Keeper {
  /** @type {Record<string, {identity: string}>} */
  mementos = {};
  /** @type {{session?: string, panel?: string}} */
  known = {};
  /** @type {(name: string, value: unknown) => void} */
  tell = () => {};
  /** @type {(page: string) => void} Go to another page of the app, in the same session. */
  visit = () => {};

  constructor() {
    const app = document.querySelector(`[${STATE}]`);
    const watcher = new MutationObserver(() => this.connected && this.wake());
    if (app) watcher.observe(app, { attributeFilter: [STATE] });
  }

  get connected() {
    return (
      (document.querySelector(`[${STATE}]`)?.getAttribute(STATE) ?? "CONNECTED") === "CONNECTED"
    );
  }

  /** Rerun the whole page. A stage's own edit names a fragment, which a new session lacks. */
  wake() {
    this.tell("kept", { mementos: this.mementos, panel: this.known.panel, id: Math.random() });
  }

  /**
   * @param {{session: string, panel?: string}} data
   * @param {Keeper["tell"]} tell
   * @param {Keeper["tell"]} trigger
   */
  receive(data, tell, trigger) {
    this.visit = (page) => trigger("visit", page);
    const forgotten = this.known.session && this.known.session !== data.session;
    this.tell = tell;
    this.known = forgotten ? { ...this.known, session: data.session } : data;
    if (forgotten) this.wake();
  }

  /**
   * Keep an editor's memento. Refuse that of a stand-in which a new session has made.
   * @param {string} name
   * @param {{identity: string}} memento
   */
  accepts(name, memento) {
    if ((this.mementos[name] ?? memento).identity !== memento.identity) return false;
    this.mementos[name] = memento;
    return true;
  }
}

/** There is one for the tab, however often this script is loaded. */
export function tabKeeper() {
  const shared = /** @type {{polyprojKeeper?: Keeper}} */ (globalThis);
  shared.polyprojKeeper ??= new Keeper();
  return shared.polyprojKeeper;
}
