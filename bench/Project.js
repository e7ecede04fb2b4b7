const fs = require("node:fs");
const path = require("node:path");

const WORK_FOLDER = path.join(__dirname, ".work");

const remove = (target) => fs.rmSync(target, { recursive: true, force: true });

/** A generated project on disk. `kind` names a folder of projects/, and `size` scales its sources. */
class Project {
  constructor({ name, kind, size, browserslist }) {
    this.root = path.join(WORK_FOLDER, name);
    this.kind = kind;
    this.size = size;
    this.browserslist = browserslist;
    this.definition = require(`./projects/${kind}`);
    this.edits = { leaf: 0, shared: 0 };
  }

  generate() {
    remove(this.root);
    this.write("package.json", JSON.stringify({ private: true, browserslist: this.browserslist }));
    this.write("webpack.config.js", `module.exports = require("../../projects/${this.kind}/config");\n`);
    this.definition.generate(this);

    // Watchers and caches distrust a file that was written a moment ago; real sources are older.
    const anHourAgo = new Date(Date.now() - 3_600_000);
    for (const name of [".", ...fs.readdirSync(this.root, { recursive: true })]) {
      fs.utimesSync(path.join(this.root, name), anHourAgo, anHourAgo);
    }
  }

  write(name, content) {
    const file = path.join(this.root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }

  /** Gives a file a content that no build has seen: a "leaf" has one importer, and "shared" has thousands. */
  edit(target) {
    this.edits[target] += 1;
    this.definition.edit(this, target);
  }

  removeCaches() {
    remove(path.join(this.root, "node_modules/.cache"));
    remove(path.join(__dirname, "node_modules/.cache"));
  }

  outputOf(bundler) {
    return path.join(this.root, "dist", bundler);
  }

  removeOutput(bundler) {
    remove(this.outputOf(bundler));
  }

  /** The contents of what a user would download, by file name. */
  readOutput(bundler) {
    const folder = this.outputOf(bundler);
    const names = fs.readdirSync(folder).filter((name) => !/\.(map|txt)$|\.hot-update\./.test(name));
    return new Map(names.map((name) => [name, fs.readFileSync(path.join(folder, name))]));
  }

  /** Runs the bundle, and throws unless it does what the current sources say. */
  async check(bundler) {
    await this.definition.check(this, this.outputOf(bundler));
  }
}

module.exports = { Project };
