import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { PACKAGE_ROOT } from "./files";

const manifest = JSON.parse(fs.readFileSync(path.join(PACKAGE_ROOT, "package.json"), "utf8")) as {
	version: string;
	dependencies: Record<string, string>;
	devDependencies: Record<string, string>;
};

/** This package's version. */
export const VERSION = manifest.version;

/** The version of a package that Dex was tried with. */
export function triedVersion(name: string): string {
	return manifest.devDependencies[name] ?? manifest.dependencies[name];
}

/** The command that installs optional packages. */
export function installCommand(...names: string[]): string {
	return `npm install -D -E ${names.map((name) => `${name}@${triedVersion(name)}`).join(" ")}`;
}

/** Where a file of an optional package is, if the project or Dex has that package. */
export function resolveOptional(request: string, project: string): string | undefined {
	try {
		return require.resolve(request, { paths: [project, PACKAGE_ROOT] });
	} catch {
		return undefined;
	}
}

/** An optional package, if it is installed and has a build for this system. */
export async function importOptional<T>(name: string, project: string): Promise<T | undefined> {
	const file = resolveOptional(name, project);
	return file === undefined ? undefined : (import(pathToFileURL(file).href) as Promise<T>).catch(() => undefined);
}
