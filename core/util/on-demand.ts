/**
 * Loads something costly on first use, since a cached CGI page needs none of it.
 * From then on the work is synchronous, which counts over ten thousand posts.
 * @example const withZlib = onDemand(() => import("node:zlib")); await withZlib(({ gzipSync }) => gzipSync(text))
 */
export function onDemand<Loaded>(
  load: () => Promise<Loaded>,
): <Result>(work: (loaded: Loaded) => Result | Promise<Result>) => Result | Promise<Result> {
  let loaded: Loaded | undefined;
  let loading: Promise<Loaded> | undefined;
  return (work) => {
    if (loaded !== undefined) return work(loaded);
    loading ??= load();
    return loading.then((value) => {
      loaded = value;
      return work(value);
    });
  };
}
