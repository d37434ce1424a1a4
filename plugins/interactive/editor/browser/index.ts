// What scripts add to the form, which works without them. The build makes it /admin/editor.js.
import { useOwnClock } from "./date.ts";
import { libraryButton } from "./library.ts";
import { showLive } from "./live-preview.ts";
import { form } from "./page.ts";
import { guardSending } from "./sending.ts";
import { completeLists } from "./suggestions.ts";
import { insertParagraph, openEditor } from "./text.ts";
import { keepUnsaved } from "./unsaved.ts";
import { sendFiles } from "./uploads.ts";

useOwnClock();
keepUnsaved();
const view = openEditor(() => save());
const insert = (markup: string): void => insertParagraph(view, markup);
form.querySelector(".tools")?.append(libraryButton(insert));
const save = guardSending(sendFiles(insert));
showLive(view);
void completeLists();
