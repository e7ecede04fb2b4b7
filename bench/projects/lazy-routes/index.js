// A shop's back office: a React shell and four lazy routes, which share the app's utility modules.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { describeBuiltPage } = require("../../built-page");

function generate(project) {
  fs.cpSync(path.join(__dirname, "src"), path.join(project.root, "src"), { recursive: true });
}

function describePage() {
  return Array.from(document.querySelectorAll("header, section"), (each) => each.textContent.trim());
}

async function check(_project, output) {
  assert.deepEqual(await describeBuiltPage(output, "section:nth-of-type(4)", describePage), [
    "AL, 1 Mar 2024: $1,310.50",
    "Orders 3 Ada Lovelace 21 days ago, 2 Grace Hopper about 1 month ago, 1 Ada Lovelace about 2 months ago",
    "Revenue by month Jan 2024 $1.3k 100% Feb 2024 $60 5%",
    "Calendar 35 days from 25 Feb 2024, delivery on 6 Mar 2024",
    "Notes Shipping is free over $50.00",
  ]);
}

module.exports = { check, generate };
