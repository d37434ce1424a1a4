// The post in the blog's own theme, and what `check` finds in it, as it is typed.
/// <reference lib="dom" />
import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { adminUrl, ask, fieldsWith, form, make, type Refused, say } from "./page.ts";

const PAUSE_MS = 500;

interface Finding {
  /** Of the text, or 0 for one that is not in it. */
  line: number;
  severity: "error" | "warning";
  message: string;
}

function showFindings(view: EditorView, findings: readonly Finding[]): void {
  const { doc } = view.state;
  const inText = findings.filter(({ line }) => line > 0 && line <= doc.lines);
  const marks = inText.map(({ line, severity, message }) => ({
    from: doc.line(line).from,
    to: doc.line(line).to,
    severity,
    message,
  }));
  view.dispatch(setDiagnostics(view.state, marks));
  const section = form.querySelector("#problems") as HTMLElement;
  section.hidden = findings.length === 0;
  section
    .querySelector("ul")
    ?.replaceChildren(
      ...findings.map(({ line, message }) => make("li", {}, line ? say("AtLine", line, message) : message)),
    );
}

/** Only the body is replaced while the head is the same, so that nothing flickers and the scroll stays. */
function filler(frame: HTMLIFrameElement): (page: string) => void {
  let sheets: string | undefined;
  return (page) => {
    const shown = frame.contentDocument;
    const next = shown?.createElement("html");
    if (!shown || !next) return;
    // Its sandbox would refuse each script aloud, and a refresh would lead away.
    next.innerHTML = page.replace(/<script\b.*?<\/script>|<meta[^<>]*http-equiv[^<>]*>/gis, "");
    const [head, body] = [next.querySelector("head"), next.querySelector("body")];
    const now = Array.from(
      next.querySelectorAll("head > :is(style, [rel=stylesheet])"),
      ({ outerHTML }) => outerHTML,
    ).join();
    if (head && now !== sheets) shown.head.replaceWith(head);
    if (body) shown.body.replaceWith(body);
    for (const [, name = "", value = ""] of (/<html\b[^>]*>/i.exec(page)?.[0] ?? "").matchAll(
      /(lang|dir|class|data-[\w-]+)="([^"]*)"/g,
    ))
      shown.documentElement.setAttribute(name, value);
    sheets = now;
  };
}

export function showLive(view: EditorView): void {
  const frame = make("iframe", { title: say("Preview"), src: adminUrl("frame") });
  const status = make("p", { className: "notice warning", role: "status", hidden: true });
  const container = form.parentElement as HTMLElement;
  const show = filler(frame);
  const toggle = (): void => {
    const isOpen = container.classList.toggle("previewing");
    if (isOpen) back.focus();
  };
  const back = make("button", { type: "button", className: "back", onclick: toggle }, say("Edit"));
  container.append(make("section", { className: "live", ariaLabel: say("Preview") }, back, status, frame));
  document.body.classList.add("wide");
  // On a narrow screen the button shows this, and on a wide one, where this is in sight, a whole page.
  form.querySelector("[value=preview]")?.addEventListener("click", (event) => {
    if (frame.offsetParent) return;
    event.preventDefault();
    toggle();
  });

  let [timer, latest]: [ReturnType<typeof setTimeout> | undefined, Promise<void>] = [
    undefined,
    new Promise((loaded) => frame.addEventListener("load", () => loaded(), { once: true })),
  ];
  async function update(): Promise<void> {
    try {
      const { page, problems } = await ask<{ page: string; problems: Finding[] }>(
        "save",
        fieldsWith({ action: "live" }),
      );
      show(page);
      showFindings(view, problems);
      status.hidden = true;
    } catch (error) {
      Object.assign(status, { textContent: (error as Refused).message, hidden: !(error as Refused).message });
    }
  }
  let isQueued = false;
  const queue = (): void => {
    if (isQueued) return;
    isQueued = true;
    latest = latest.then(() => {
      isQueued = false;
      return update();
    });
  };
  const later = (): void => {
    clearTimeout(timer);
    timer = setTimeout(queue, PAUSE_MS);
  };
  form.addEventListener("input", later);
  form.addEventListener("fill", later, true);
  // A link would take the frame to a page that the editor cannot fill.
  frame.addEventListener("load", () =>
    frame.contentDocument?.addEventListener("click", (event) => event.preventDefault()),
  );
  queue();
}
