/** Brings a host what its scene lacks: shaders from the server, the results of jobs from the worker, and its programs. */
import { lazy } from "./lazy.js";
import { compileAhead } from "./programs.js";

/** @typedef {import("./backends.js").Host} Host */

/** Milliseconds before each further try. */
const RETRY_DELAYS = [500, 2000];

const shaderUrls = lazy(() => import("../fogpane-shaders.js"));
/** Every script reaches it through here, so that one that is fetched again after a failure serves them all. */
export const worker = lazy(() => import("./worker.js"));

/**
 * @param {string} name
 * @returns {Promise<string>}
 */
async function fetchShader(name) {
  const url = String((await shaderUrls()).default[name]);
  // A bundler may put a small file into its address, and a page's CSP seldom lets that be fetched.
  const inlined = /^data:.*?;base64,(.*)/.exec(url);
  if (inlined) return atob(inlined[1]);
  const response = await fetch(url).catch(() => undefined);
  const text = response?.ok ? await response.text() : "";
  // A host of single-page apps answers any path that it does not know with its page.
  if (!text.includes("@fragment"))
    throw new Error(`The shader “${name}” could not be fetched. Check the connection, and try again.`);
  return text;
}

export class Needs {
  #host;
  #instance;
  /** @type {(error: Error) => void} Told when it gives up. */
  onError = () => {};
  /** @type {Promise<void> | undefined} */
  #supplying;
  /** @type {Promise<void> | undefined} Pending while the programs that were last listed are being compiled. */
  #compiling;
  #hasFailed = false;

  /**
   * @param {() => Host | undefined} host
   * @param {() => unknown} instance The wasm behind it, which may be replaced while a job runs.
   */
  constructor(host, instance) {
    this.#host = host;
    this.#instance = instance;
  }

  /** Starts to supply them, unless that is under way or has just failed. */
  notice() {
    this.#compile();
    if (!this.#supplying && !this.#hasFailed) this.met().catch(() => {});
  }

  /** Lets the next notice try again. */
  forgetFailure() {
    this.#hasFailed = false;
  }

  /** @returns {Promise<void>} Resolves when the scene lacks nothing. */
  async met() {
    const supply = () =>
      (this.#supplying ??= this.#supplyPatiently().finally(() => (this.#supplying = undefined)));
    for (let work; (work = this.#host()?.hasNeeds() ? supply() : this.#compile());) await work;
  }

  /**
   * Starts on the scene's programs, if the host is ready to list them.
   * @returns {Promise<void> | undefined} Nothing unless some are being compiled.
   */
  #compile() {
    const own = compileAhead(this.#host())?.then(() => {
      if (this.#compiling !== own) return;
      this.#compiling = undefined;
      this.#host()?.finishCompiling();
    });
    return (this.#compiling = own ?? this.#compiling);
  }

  async #supplyPatiently() {
    for (let tries = 0; ; tries++) {
      const shaders = this.#addShaders();
      const failure = (await Promise.allSettled([shaders, ...this.#startJobs(shaders)])).find(
        (outcome) => outcome.status === "rejected",
      );
      this.#hasFailed = Boolean(failure);
      if (!failure) return;
      if (tries === RETRY_DELAYS.length) {
        this.onError(failure.reason);
        throw failure.reason;
      }
      await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS[tries]));
    }
  }

  #addShaders() {
    const add = async (/** @type {string} */ name) => {
      const source = await fetchShader(name);
      this.#host()?.addShader(name, source);
    };
    return Promise.all((this.#host()?.missingShaders() ?? []).map(add));
  }

  /**
   * Starts the two oldest, each in a worker of its own.
   * @param {Promise<unknown>} shaders Once they have come, the page compiles them while the workers are busy.
   */
  #startJobs(shaders) {
    const [jobs, instance] = [
      [0, 1].map((index) => this.#host()?.jobAt(index)).filter((job) => !!job),
      this.#instance(),
    ];
    let unstarted = jobs.length;
    // Compiling holds up the page, so it waits until the last job has been handed over.
    const rehearse = () =>
      --unstarted || shaders.then(() => (this.#compile(), this.#host()?.rehearse())).catch(() => {});
    return jobs.map(async ([id, name, input]) => {
      const result = await (await worker()).runJob([name, input], rehearse);
      if (this.#instance() === instance) this.#host()?.finishJob(id, result);
    });
  }
}
