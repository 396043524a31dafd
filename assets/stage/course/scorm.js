// @ts-check
// The run-time calls of SCORM 1.2.

/** @typedef {Record<string, (...values: string[]) => unknown>} ScormApi */

/**
 * The standard puts it on a window above this one, or above the one that opened this.
 * @type {(from: any) => ScormApi | undefined}
 */
function scormApi(from) {
  if (!from) return undefined;
  try {
    if (from.API?.LMSInitialize) return from.API;
  } catch {
    // A window from another site cannot be looked into.
  }
  return from.parent === from ? undefined : scormApi(from.parent);
}

/** @param {number} milliseconds */
export function scormTime(milliseconds) {
  const seconds = Math.round(milliseconds / 1000);
  const parts = [Math.min(seconds / 3600, 9999), (seconds / 60) % 60, seconds % 60];
  return parts.map((part) => `${Math.floor(part)}`.padStart(2, "0")).join(":");
}

export class Scorm {
  static find() {
    const api = scormApi(window) ?? scormApi(window.top?.opener);
    return api && new Scorm(api);
  }

  /** @param {ScormApi} api */
  constructor(api) {
    this.api = api;
  }

  /** @type {(name: string, ...values: string[]) => string} A call that throws gives "". */
  call(name, ...values) {
    try {
      return `${this.api[`LMS${name}`](...values) ?? ""}`;
    } catch {
      return "";
    }
  }

  /** @param {"Initialize" | "Commit" | "Finish"} name */
  succeeds(name) {
    return this.call(name, "") === "true";
  }

  /** @param {string} name A value that could not be read is undefined. */
  get(name) {
    const value = this.call("GetValue", `cmi.${name}`);
    return this.call("GetLastError") === "0" ? value : undefined;
  }

  /**
   * Returns whether all were taken. One that is refused does not hold up the others.
   * @param {Record<string, string>} values
   */
  set(values) {
    return Object.entries(values)
      .map(([name, value]) => this.call("SetValue", `cmi.${name}`, value))
      .every((answer) => answer === "true");
  }
}
