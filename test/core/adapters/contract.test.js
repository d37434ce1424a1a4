import { cgi, hono, koa, render, serve } from "../../helpers/adapters.js";
import { describeContract } from "../../helpers/contract.js";

for (const [name, open] of Object.entries({ serve, cgi, render }))
  describeContract(name, open, { ownsConsole: true });
describeContract("koa", koa);
describeContract("fetch, in Hono", hono, { resolvesDots: true, addedType: "text/plain; charset=UTF-8" });
