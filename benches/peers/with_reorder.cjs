// Collection-aware leaf order by reorder.js. Prints the seconds and the order as JSON.
//
// Usage: node with_reorder.cjs EDGE_LIST

const fs = require("fs");
const reorder = require("reorder.js");

const rows = fs.readFileSync(process.argv[2], "utf8").trim().split("\n").slice(1).map((line) => line.trim().split(","));
const ids = [...new Set(rows.flatMap((row) => row.slice(1)))].sort((a, b) => a - b);
const position = new Map(ids.map((id, at) => [id, at]));
const graphs = new Map();
for (const [graph, source, target] of rows) {
  if (!graphs.has(graph)) graphs.set(graph, ids.map(() => ids.map(() => 0)));
  const [matrix, u, v] = [graphs.get(graph), position.get(source), position.get(target)];
  matrix[u][v] = matrix[v][u] = 1;
}
const matrices = [...graphs.values()];

const started = performance.now();
const distances = reorder.mult_dist()(matrices, matrices.map((matrix) => reorder.distance.morans(matrix)));
const order = reorder.optimal_leaf_order().distanceMatrix(distances)(matrices[0]);
const seconds = (performance.now() - started) / 1000;
console.log(JSON.stringify({ seconds, order: order.map((at) => ids[at]) }));
