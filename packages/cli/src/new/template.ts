import { builtinModules } from "node:module";

/** What is read from Pinflow's own package.json. */
export interface Manifest {
  readonly version: string;
  readonly files: readonly string[];
  readonly engines: object;
  readonly devDependencies: Readonly<Record<string, string>>;
}

const TOOLS = ["@types/node", "typescript", "vitest"];
const LONGEST_NAME = 200;

const PROGRAM = `// Each press of the button turns the LED on or off.
// Wire a button from GPIO5 to ground, and an LED from GPIO17 through 330 Ω to ground.
import { button, led, program, toggle } from "pinflow";

export default program({ key: button(5), lamp: led(17) }, ({ key }) => ({ lamp: key.pipe(toggle()) }));
`;

const TEST = `import { marbles } from "pinflow/testing";
import { test } from "vitest";
import program from "./program.ts";

// A character is a millisecond, and t and f are true and false.
test("each press toggles the lamp", () =>
  marbles(({ hot, expectObservable }) => {
    const key = hot(" f-t-f-t-f");
    const expected = "f-t---f--";
    expectObservable(program.behaviour({ key }).lamp).toBe(expected);
  }));
`;

const SCENARIO = `time,part,value
500,key,pressed
600,key,released
1500,key,pressed
1600,key,released
`;

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: "es2023",
    lib: ["es2023"],
    module: "nodenext",
    types: ["node"],
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
  },
};

/** A project's text files, by name. Its tools are at the versions that Pinflow itself is tested with. */
export function projectFiles(folderName: string, tarball: string, manifest: Manifest): Record<string, string> {
  const versions = manifest.devDependencies;
  const project = {
    name: packageNameFor(folderName),
    private: true,
    type: "module",
    engines: manifest.engines,
    scripts: {
      start: "pinflow run program.ts",
      dev: "pinflow dev program.ts",
      sim: "pinflow sim program.ts --scenario program.csv",
      test: "vitest run",
      typecheck: "tsc",
    },
    dependencies: { pinflow: `file:${tarball}`, rxjs: versions.rxjs },
    devDependencies: Object.fromEntries(TOOLS.map((tool) => [tool, versions[tool]])),
  };
  return {
    "package.json": `${JSON.stringify(project, null, 2)}\n`,
    "tsconfig.json": `${JSON.stringify(TSCONFIG, null, 2)}\n`,
    "program.ts": PROGRAM,
    "program.test.ts": TEST,
    "program.csv": SCENARIO,
  };
}

export function packageNameFor(folderName: string): string {
  const plain = folderName
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, "");
  const name = (plain.slice(0, LONGEST_NAME).match(/[a-z\d]+/g) ?? ["pinflow"]).join("-");
  return [...builtinModules, ...TOOLS, "pinflow", "rxjs"].includes(name) ? `${name}-project` : name;
}
