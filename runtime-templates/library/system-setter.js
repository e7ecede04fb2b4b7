// Takes in the namespace `module`. One without a default export is its own, as CommonJS is.
$code.target["default"] = module;
for (const key of Object.keys(module)) if (key !== "__esModule") $code.target[key] = module[key];
