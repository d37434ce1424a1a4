import assert from "node:assert/strict";
import fs from "node:fs";
import { storeOf } from "blosxom-ts/kit";
import { blogOf } from "../helpers/blog.js";

describe("a store of format 1", () => {
  it("opens whole", async () => {
    const plugin = {
      name: "probe",
      skip(ctx) {
        ctx.output = JSON.stringify(storeOf(ctx, "likes").entries());
        return true;
      },
    };
    const site = await blogOf({}, { plugins: [plugin] });
    fs.cpSync(`${import.meta.dirname}/state-store`, site.blog.settings.stateDir, { recursive: true });
    assert.deepEqual(JSON.parse(await site.text("/")), [["birds/héron.md", { like: 3 }]]);
  });
});
