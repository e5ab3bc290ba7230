// Bundles the extension into dist or, with --tests, the tests into out.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { argv } from "node:process";
import { build } from "esbuild";

const forNode = { bundle: true, platform: "node", target: "node20" };

if (argv.includes("--tests")) {
  const entryPoints = ["test/*.test.ts", "test/browser/*.test.ts"];
  await build({ ...forNode, entryPoints, outdir: "out", packages: "external" });
} else {
  await build({ bundle: true, entryPoints: ["src/webview/main.ts"], outfile: "dist/panel.js" });
  const { metafile } = await build({
    ...forNode,
    entryPoints: ["src/extension.ts"],
    outfile: "dist/extension.js",
    external: ["vscode"],
    metafile: true,
  });
  writeFileSync("dist/NOTICES.txt", notices(Object.keys(metafile.inputs)));
}

// The licences of the packages that the bundle contains.
function notices(inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/[^/]+/) ?? []));
  const notice = (folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("/").at(-1)}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
  };
  return [...folders].map(notice).join("\n\n");
}
