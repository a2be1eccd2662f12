"""An outside solver for paths: a whole SciPy Dijkstra for each pair. Exact below 2^53."""

import json
import sys
import time

from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

with open(sys.argv[1]) as file:
    records = [line.split() for line in file]
n = next(int(r[2]) for r in records if r[0] == "p")
pairs = [(int(r[1]), int(r[2])) for r in records if r[0] == "t"]
edges = sorted((int(r[3]), int(r[1]), int(r[2])) for r in records if r[0] == "e")

# SciPy would add up parallel edges, so only the lightest is kept.
arcs = {ends: weight for weight, u, v in reversed(edges) for ends in ((u, v), (v, u))}
tails, heads = [u for u, _ in arcs], [v for _, v in arcs]
graph = csr_matrix((list(arcs.values()), (tails, heads)), shape=(n + 1, n + 1), dtype=float)

start = time.perf_counter()
lengths = [dijkstra(graph, indices=s)[t] for s, t in pairs]
seconds = time.perf_counter() - start

found = [{"s": s, "t": t, "length": int(length) if length < float("inf") else None}
         for (s, t), length in zip(pairs, lengths)]
print(json.dumps({"pairs": found, "seconds": {"total": seconds}}))
