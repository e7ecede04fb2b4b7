import "core-js/stable/index.js";

const byLength = Object.groupBy(["a", "bb", "c"], (word) => word.length);
console.log(JSON.stringify(byLength), [...new Set([1, 2]).union(new Set([3]))], [3, 1, 2].toSorted());
