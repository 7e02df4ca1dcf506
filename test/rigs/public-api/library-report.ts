import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import manifest from "../../../package.json";
import { ROOT } from "../../support/command.ts";
import { projectWith } from "../../support/project.ts";

/** The built types of every entry point, each as a namespace, and then every type that they reach. */
export function libraryReport() {
  // One entry that holds them all, so that a type which several share is reported once.
  const entry = Object.entries(manifest.exports)
    .filter(([, { types }]) => types)
    .map(([path, { types }]) => {
      const name = join(manifest.name, path).replace("/", "_");
      const file = JSON.stringify(join(ROOT, types.replace(".d.ts", ".js")));
      return `import * as ${name} from ${file};\nexport { ${name} };\n`;
    });
  const folder = projectWith({ "entry.d.ts": entry.join("") });

  const compilerOptions = { strict: true, target: "es2023", module: "nodenext", types: ["node"], skipLibCheck: true };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: "entry.d.ts",
      compiler: { overrideTsconfig: { compilerOptions, files: ["entry.d.ts"] } },
      apiReport: { enabled: true, reportFolder: folder, reportTempFolder: folder, includeForgottenExports: true },
      newlineKind: "lf",
      messages: { compilerMessageReporting: { default: { logLevel: "error" } } },
    },
  });
  const errors = [];
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
      if (message.logLevel === "error") errors.push(message.formatMessageWithLocation(ROOT));
    },
  });
  if (errors.length > 0) throw new Error(`The built types are wrong. Run npm run build.\n${errors.join("\n")}`);

  const [, code] = /```ts\n([^]*)```/.exec(readFileSync(join(folder, "project.api.md"), "utf8"));
  // Comments are no part of the promise.
  return `${code.replace(/^ *\/\/.*\n| *\/\*\*[^]*?\*\//gm, "").trim()}\n`;
}
