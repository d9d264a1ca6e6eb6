// Build step: compiles the AssemblyScript kernels into a module that carries their bytes, so no host has to fetch them.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";

const sources = ["assembly", "sparse/kernels"].flatMap((folder) =>
  readdirSync(path.join(__dirname, folder)).map((file) => `${folder}/${file}`),
);
const target = path.join(__dirname, "generated", "kernel-bytes.ts");

async function compileKernels(): Promise<void> {
  const compiler = await import("assemblyscript/asc");
  // TypeScript allows no decorator on a function, so the shared sources give AssemblyScript's as a comment.
  const read = (file: string): string =>
    readFileSync(path.join(__dirname, file), "utf8").replaceAll("// @inline", "@inline");
  const texts = Object.fromEntries(sources.map((file) => [file, read(file)]));
  texts["sparse/kernels/heap.ts"] = 'export * from "../../assembly/heap";';
  let binary: Uint8Array | undefined;
  const options = ["-O3", "--enable", "simd", "--runtime", "stub", "--importMemory", "--noAssert"];
  const { error, stderr } = await compiler.main(["assembly/index.ts", "--outFile", "kernels.wasm", ...options], {
    readFile: (file) => texts[file] ?? null,
    writeFile: (_, contents) => void (binary = contents as Uint8Array),
  });
  if (error || !binary) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);
  mkdirSync(path.dirname(target), { recursive: true });
  writeFileSync(target, `export const KERNELS_BASE64: string = "${Buffer.from(binary).toString("base64")}";\n`);
}

const isNewerThanTarget = (file: string): boolean =>
  statSync(path.resolve(__dirname, file)).mtimeMs >= statSync(target).mtimeMs;

if (!existsSync(target) || [...sources, __filename].some(isNewerThanTarget)) void compileKernels();
