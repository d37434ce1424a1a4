// The search page's script, which shows results as the reader types. The build makes it /search/client.js.
/// <reference lib="dom" />
import { MAX_QUERY, RESULTS_PATH } from "./layout.ts";
import { BATCH, type Facts } from "./results.ts";
import { fetchJson, type Searcher, staticSearcher, urlOf } from "./static-search.ts";

/** After the last key, in milliseconds. It also keeps a screen reader from speaking at every letter. */
const PAUSE = 200;

/** How far the reader had come. */
interface Place {
  shown: number;
  y: number;
}

/** Settles once an element is on the screen, or above it. */
function reached(element: Element): Promise<void> {
  return new Promise((resolve) => {
    const onChange: IntersectionObserverCallback = (changes, observer) => {
      if (!changes.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      resolve();
    };
    new IntersectionObserver(onChange, { rootMargin: "100000px 0px 0px" }).observe(element);
  });
}

/** The arrows go from the box through the results, and Escape goes back. */
function followKeys(input: HTMLInputElement, output: HTMLElement): void {
  const onKey = (event: KeyboardEvent): void => {
    const stops = [input, ...output.querySelectorAll<HTMLElement>(".results h2 a")];
    const at = stops.indexOf(event.target as HTMLElement);
    const next = stops[{ ArrowDown: at + 1, ArrowUp: at - 1, Escape: 0 }[event.key] ?? -1];
    if (!next || next === event.target || event.isComposing) return;
    event.preventDefault();
    next.focus();
  };
  for (const element of [input, output]) element.addEventListener("keydown", onKey as EventListener);
}

function start(input: HTMLInputElement, output: HTMLElement, failure: HTMLElement): void {
  const facts = JSON.parse(output.dataset.search ?? "") as Facts;
  // Only a built page comes with the message showing.
  const searcher: Searcher = !failure.hidden
    ? staticSearcher(facts)
    : (q, from) => fetchJson(`${urlOf(facts, RESULTS_PATH)}?${new URLSearchParams({ q, from: `${from}` })}`);
  const isAnswered = output.childElementCount > 0;
  // A screen reader announces changes only to a status that was there before.
  if (!isAnswered) output.innerHTML = '<p class="found" role="status"></p>';
  const status = output.firstElementChild as HTMLElement;
  failure.hidden = true;
  failure.role = "alert";

  let latest = 0;
  /** A download that fails is tried again when the reader next scrolls. */
  async function more(query: string, from: number, turn: number): Promise<string> {
    for (;;) {
      const batch = await searcher(query, from).catch(() => undefined);
      if (turn !== latest) return "";
      failure.hidden = batch !== undefined;
      if (batch) return batch.items;
      await new Promise((resolve) =>
        addEventListener("scroll", () => setTimeout(resolve, PAUSE), { once: true }),
      );
    }
  }

  async function show(query: string, turn: number, place?: Place): Promise<void> {
    const first = query ? await searcher(query, 0) : { summary: "", items: "", total: 0 };
    if (turn !== latest) return;
    failure.hidden = true;
    for (const old of document.querySelectorAll("#search-results ol, nav.pager")) old.remove();
    status.textContent = first.summary;
    if (first.total === 0) return;
    output.insertAdjacentHTML("beforeend", `<ol class="results">${first.items}</ol>`);
    const list = output.lastElementChild as Element;
    for (let from = BATCH; from < first.total && turn === latest; from += BATCH) {
      const isReturning = place && from < place.shown;
      if (!isReturning) await reached(list.lastElementChild ?? list);
      if (turn === latest) list.insertAdjacentHTML("beforeend", await more(query, from, turn));
      if (isReturning) scrollTo(0, place.y);
    }
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  function search(place?: Place): void {
    clearTimeout(timer);
    const [query, turn] = [input.value.trim().slice(0, MAX_QUERY), ++latest];
    history.replaceState(null, "", query ? `?${new URLSearchParams({ q: query })}` : location.pathname);
    show(query, turn, place).catch(() => {
      if (turn !== latest) return;
      failure.hidden = false;
      status.textContent = "";
      output.querySelector("ol")?.remove();
    });
  }
  const searchSoon = (event: Event): void => {
    clearTimeout(timer);
    if (!(event as InputEvent).isComposing) timer = setTimeout(() => search(), PAUSE);
  };
  for (const name of ["input", "compositionend"]) input.addEventListener(name, searchSoon);
  input.form?.addEventListener("submit", (event) => {
    event.preventDefault();
    search();
  });
  followKeys(input, output);

  // The reader may have begun to type before the script came.
  input.value ||= new URLSearchParams(location.search).get("q") ?? "";
  if (!input.value) input.focus();
  else if (!isAnswered) search(history.state ?? undefined);
  // Back and a reload load the page anew, with only the first results.
  const notePlace = (): void =>
    history.replaceState({ shown: output.querySelectorAll("li").length, y: scrollY }, "");
  addEventListener("scrollend", notePlace);
  output.addEventListener("click", notePlace);
}

const [input, output, failure] = ["search-box", "search-results", "search-failed"].map((id) =>
  document.getElementById(id),
);
if (input instanceof HTMLInputElement && output && failure) start(input, output, failure);
