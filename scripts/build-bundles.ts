import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { buildReportPage } from "./build-report-page.js";
import { lazyBuiltins } from "./lazy-builtins.js";
import { usualModulesTogether } from "./usual-modules.js";

const manifest: { version: string; dependencies: Record<string, string> } = JSON.parse(
  readFileSync("package.json", "utf8"),
);

/** Every run loads these, and loading them file by file would double the start-up time. The rest load on demand. */
const BUNDLED = ["yargs", "zod", "seedrandom", "jsonc-parser", "flatqueue", "fastest-levenshtein"];

const common = {
  bundle: true,
  platform: "node",
  format: "esm",
  target: "node20",
  mainFields: ["module", "main"],
  alias: {
    "string-width": "./packages/cli/src/terminal/help-width.ts",
    assert: "./packages/cli/src/terminal/yargs-assert.ts",
  },
  outdir: "dist",
  metafile: true,
  external: Object.keys(manifest.dependencies).filter((name) => !BUNDLED.includes(name)),
  define: { STEADYSHOP_VERSION: JSON.stringify(manifest.version) },
  logLevel: "warning",
} satisfies BuildOptions;

/** Less to parse at each start. Names stay, for stack traces. */
const compact = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 } satisfies BuildOptions;

export async function buildBundles(): Promise<void> {
  const results = await Promise.all([
    build({
      ...common,
      ...compact,
      entryPoints: ["packages/cli/src/cli.ts"],
      splitting: true,
      plugins: [usualModulesTogether, lazyBuiltins],
    }),
    build({
      ...common,
      entryPoints: [
        "packages/cli/src/index.ts",
        { in: "packages/cli/src/sweep/threads/sweep-worker.ts", out: "sweep-worker" },
      ],
      splitting: true,
    }),
    build({ ...common, ...compact, entryPoints: ["packages/engine/src/worker.ts"], plugins: [lazyBuiltins] }),
  ]);
  await buildReportPage();
  chmodSync("dist/cli.js", 0o755);
  writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licences(results.map(({ metafile }) => metafile)));
}

function licences(bundles: readonly Metafile[]): string {
  const inputs = bundles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    // A package without a licence file, such as seedrandom, states its licence in its README.
    const files = readdirSync(folder);
    const file = files.find((name) => /^licen[cs]e/i.test(name));
    const text = readFileSync(join(folder, file ?? "README.md"), "utf8");
    return `${folder.split("node_modules/").at(-1)}\n\n${file ? text : text.slice(text.search(/^#* *licen[cs]e/im))}`;
  });
  return notices.join(`\n${"-".repeat(80)}\n`);
}
