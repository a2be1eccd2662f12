"""A program written against the Python package of b4ee97c. Never edit it to suit a change."""

import warnings

import ncsp

warnings.simplefilter("error")
square, pos = [(0, 1, 1), (1, 2, 2), (2, 3, 4), (3, 0, 4)], [(0, 0), (1, 0), (1, 1), (0, 1)]
found = ncsp.solve(square, [(0, 2)], "weight", pos, method="implicit", threads=1, precision=6)
assert (list(found.lengths), found.path(0), found.pairs) == ([3], [0, 1, 2], [(0, 2)])
assert found.exact_length(0) == 3 and len(found) == 1 and "<svg" in found.svg()
assert sorted(ncsp.boundary(square, pos)) == [0, 1, 2, 3]

value, (near, far) = cut = ncsp.minimum_cut(square, 0, 2, "capacity", pos, method="reif")
assert value == 5 and 0 in near and 2 in far and len(cut.edges) == 2 and ncsp.verify(cut)

ring = ncsp.generate("ring:n=36,k=3")
assert ncsp.verify(ncsp.solve(ring, faces=2), sample=3).faults == []
assert len(ring.nodes) == len(ring.to_networkx()) and len(ring.pairs) == 3

box = {"type": "Polygon", "coordinates": [[(0, 0), (4, 0), (4, 3), (0, 3)]]}
routes = ncsp.geodesics(box, [(0, (4, 3))], method="funnel", part=0, fill_holes=False)
assert routes.lengths.tolist() == [5] and routes.path(0).tolist() == [[0, 0], [4, 3]]
