import { Command } from "commander";
import { vi } from "vitest";
import { main } from "../../../packages/cli/src/main.ts";

/** Every command, with its arguments, flags, choices and defaults, and without the words of its help. */
export async function commandReport() {
  const parse = vi.spyOn(Command.prototype, "parseAsync").mockResolvedValue(undefined);
  await main([], { version: "0" });
  const [cli] = parse.mock.contexts;
  parse.mockRestore();
  return `${describe(cli, []).join("\n\n")}\n`;
}

function describe(command, parents) {
  const path = [...parents, [command.name(), ...command.aliases()].join("|")];
  const help = command.createHelp();
  const lines = [
    ...command.registeredArguments.map((argument) => {
      const name = `${help.argumentTerm(argument)}${argument.variadic ? "..." : ""}`;
      return (argument.required ? `<${name}>` : `[${name}]`) + termsOf(argument);
    }),
    ...command.options.map((option) => option.flags + termsOf(option)).sort(),
  ];
  const children = command.commands.toSorted((a, b) => (a.name() < b.name() ? -1 : 1));
  return [[path.join(" "), ...lines].join("\n  "), ...children.flatMap((child) => describe(child, path))];
}

function termsOf({ argChoices, defaultValue, description, mandatory, conflictsWith = [] }) {
  const usual = defaultValue ?? /\(default: ([^)]*)\)/.exec(description)?.[1];
  const terms = [
    mandatory && "required",
    argChoices && `one of: ${argChoices.join(", ")}`,
    usual !== undefined && `default: ${usual}`,
    conflictsWith.length > 0 && `not with: ${conflictsWith.join(", ")}`,
  ].filter(Boolean);
  return terms.length > 0 ? `  (${terms.join("; ")})` : "";
}
