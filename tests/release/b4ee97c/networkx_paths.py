import networkx as nx
import ncsp

graph = nx.grid_2d_graph(12, 12)
for (x, y), other, data in graph.edges(data=True):
    data["weight"] = 1 + (7 * x + 13 * y + x * y) % 9
pairs = [((0, y), (11, y)) for y in (1, 4, 7, 10)]
found = ncsp.solve(graph, pairs, pos={node: node for node in graph})
print(found.lengths, found.path(0)[:3])
found.plot().figure.savefig("paths.png")  # in a notebook, `found` draws itself
