// npm runs this after `npm install` in a clone, before `npm pack`, and to install from a git URL.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { build, install } from "./install.mjs";
import { ROOT } from "./programs.mjs";

// A global install leaves out the build's own dependencies: https://github.com/npm/cli/issues/8440
if (!existsSync(join(ROOT, "node_modules/esbuild"))) install();
build();
unlinkTemporaryClone();

/**
 * To install a git URL globally, npm links the package's folder to its temporary clone, unpacks through that link,
 * and deletes the clone. A real folder in the link's place keeps the files: https://github.com/npm/cli/issues/3692
 */
function unlinkTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: gitUrl, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  if (!gitUrl || !prefix || !name) return;
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync(ROOT)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}
