/** What `--native` knows of Terser's options, and of the plugins that run Terser. */

/** By the name of the plugin's class. */
export const TERSER_PLUGINS = new Map([
  ["TerserPlugin", "terser-webpack-plugin"],
  ["MinimizerPlugin", "minimizer-webpack-plugin"],
]);

/** Of such a plugin's `options`. `parallel` says only where the work is done. */
export const PLUGIN_OPTIONS = ["test", "include", "exclude", "extractComments", "parallel", "minimizer"];

export type OptionGroup = "" | "parse" | "compress" | "mangle" | "format";

interface GroupTable {
  /** translate-options.ts gives these their equivalents. */
  translated: string;
  /** These allow or forbid one way to a smaller file, or to a faster run. No value changes what the code does. */
  sizeOnly: string;
  /** These are understood only with this value, which is Terser's default. */
  defaults: Record<string, unknown>;
}

export const TERSER_OPTIONS: Record<OptionGroup, GroupTable> = {
  "": {
    translated:
      "parse compress mangle format output ecma module toplevel keep_classnames keep_fnames safari10",
    sizeOnly: "warnings sourceMap",
    defaults: { ie8: false, enclose: false, wrap: false },
  },
  parse: {
    translated: "",
    sizeOnly: "ecma bare_returns",
    defaults: { html5_comments: true, shebang: true },
  },
  compress: {
    translated: `defaults dead_code drop_console drop_debugger ecma keep_classnames keep_fnames module pure_funcs
      side_effects toplevel unused`,
    sizeOnly: `arguments arrows booleans collapse_vars comparisons computed_props conditionals directives evaluate
      hoist_funs hoist_props hoist_vars if_return inline join_vars keep_fargs keep_infinity lhs_constants loops
      negate_iife passes properties pure_getters pure_new reduce_funcs reduce_vars sequences switches typeofs unsafe
      unsafe_arrows unsafe_comps unsafe_Function unsafe_math unsafe_methods unsafe_proto unsafe_regexp
      unsafe_symbols unsafe_undefined warnings`,
    defaults: { booleans_as_integers: false, expression: false, global_defs: {}, ie8: false },
  },
  mangle: {
    translated: "keep_classnames keep_fnames module reserved safari10 toplevel",
    sizeOnly: "eval",
    defaults: { properties: false, ie8: false },
  },
  format: {
    translated: "ascii_only comments ecma inline_script preamble safari10",
    // Without `beautify`, these three have nothing to indent or wrap.
    sizeOnly: "indent_level indent_start width wrap_func_args wrap_iife",
    defaults: {
      beautify: false,
      braces: false,
      ie8: false,
      keep_numbers: false,
      keep_quoted_props: false,
      max_line_len: false,
      preserve_annotations: false,
      quote_keys: false,
      quote_style: 0,
      semicolons: true,
      shebang: true,
      webkit: false,
    },
  },
};
