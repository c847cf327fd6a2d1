"""What planemorph writes opens in networkx, Graphviz, Ipe and GEOS, and what those write reads back the same."""
import inspect
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

try:
    import networkx
    import shapely.geometry
    import shapely.ops
    import shapely.wkt
    MISSING = [tool for tool in ("neato", "ipetoipe") if not shutil.which(tool)]
except ImportError as error:
    MISSING = [error.name]

PLANEMORPH = Path(os.environ.get("PLANEMORPH_BIN", "build/bin")) / "planemorph"
AWKWARD_IDS = {"head": '</script><b>&"', "neck": "é 😀", "tail": "back\\slash"}


def run(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def exact(path):
    """The positions by id and the set of edges, as planemorph reads them."""
    drawing = json.loads(run(PLANEMORPH, "convert", path, "-o", "-"))
    return ({node["id"]: (Fraction(node["x"]), Fraction(node["y"])) for node in drawing["nodes"]},
            {frozenset((edge["source"], edge["target"])) for edge in drawing["edges"]})


class Interop(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        text = Path("examples/butterfly.json").read_text()
        for plain, awkward in AWKWARD_IDS.items():
            text = text.replace(json.dumps(plain), json.dumps(awkward))
        self.source = self.folder / "source.json"
        self.source.write_text(text)
        self.positions, self.edges = exact(self.source)

    def written(self, extension, *source):
        path = self.folder / f"written.{extension}"
        run(PLANEMORPH, "convert", *(source or [self.source]), "-o", path)
        return path

    def check_graph(self, graph, place_of=lambda data: data):
        found = {v: (Fraction(place_of(data)["x"]), Fraction(place_of(data)["y"])) for v, data in graph.nodes(data=True)}
        self.assertEqual(found, self.positions)
        self.assertEqual({frozenset(edge) for edge in graph.edges}, self.edges)

    def check_file(self, path):
        self.assertEqual(exact(path), (self.positions, self.edges))

    def test_networkx_node_link(self):
        key = "edges" if "edges" in inspect.signature(networkx.node_link_graph).parameters else "link"
        graph = networkx.node_link_graph(json.loads(self.written("json").read_text()), **{key: "edges"})
        self.check_graph(graph)
        for export in (networkx.node_link_data, networkx.adjacency_data):
            (self.folder / "back.json").write_text(json.dumps(export(graph)))
            self.check_file(self.folder / "back.json")

    def test_networkx_graphml(self):
        graph = networkx.read_graphml(self.written("graphml"))
        self.check_graph(graph)
        networkx.write_graphml(graph, self.folder / "back.graphml")
        self.check_file(self.folder / "back.graphml")

    def test_networkx_gml(self):
        graph = networkx.read_gml(self.written("gml"))
        self.check_graph(graph, lambda data: data["graphics"])
        networkx.write_gml(graph, self.folder / "back.gml")
        self.check_file(self.folder / "back.gml")

    def test_graphviz(self):
        run("neato", "-n2", "-Gnotranslate=true", "-Tdot", self.written("dot"), "-o", self.folder / "back.gv")
        self.check_file(self.folder / "back.gv")

    def test_ipe(self):
        run("ipetoipe", "-xml", self.written("ipe"), self.folder / "back.ipe")
        self.check_file(self.folder / "back.ipe")

    def test_geos_sees_a_map_end_convex(self):
        morph = self.folder / "morph.json"
        run(PLANEMORPH, "convexify", "examples/island.geojson", "-o", morph)
        features = json.loads(self.written("geojson", morph, "--frame", "last").read_text())["features"]
        collection = shapely.wkt.loads(self.written("wkt", morph, "--frame", "last").read_text())
        for shapes in ([shapely.geometry.shape(feature["geometry"]) for feature in features], collection.geoms):
            districts = [shape for shape in shapes if shape.geom_type == "Polygon"]
            self.assertEqual(len(districts), 6)
            for shape in districts + [shapely.ops.unary_union(districts)]:
                self.assertTrue(shape.is_valid)
                self.assertAlmostEqual(shape.area / shape.convex_hull.area, 1)

    def test_geos_writes_back(self):
        expected = {frozenset(self.positions[v] for v in edge) for edge in self.edges}
        shape = shapely.wkt.loads(self.written("wkt").read_text())
        for name, text in (("back.wkt", shape.wkt), ("back.geojson", json.dumps(shapely.geometry.mapping(shape)))):
            (self.folder / name).write_text(text)
            positions, edges = exact(self.folder / name)
            self.assertEqual({frozenset(positions[v] for v in edge) for edge in edges}, expected)


if __name__ == "__main__":
    if MISSING:
        print("Skipped for want of", *MISSING, "(Debian: python3-networkx python3-shapely graphviz ipe)")
        sys.exit(77)
    unittest.main()
