// FOLD, the JSON format of crease patterns: its first frame that has coordinates.
#include "formats/base/text.hpp"
#include "formats/read/mesh_builder.hpp"
#include "formats/read/readers.hpp"

namespace planemorph::detail {
namespace {

Json first_drawn_frame(const Json& root) {
  const std::optional<Json> frames = root.find("file_frames");
  const std::size_t further = frames ? frames->size() : 0;
  const auto chosen = [&](const Json& frame, std::size_t others) {
    if (others > 0) root.source().warn("read the first frame, and dropped " + counted(others, "other"));
    return frame;
  };
  if (root.find("vertices_coords")) return chosen(root, further);
  if (frames) {
    for (const Json& frame : frames->items()) {
      if (frame.find("vertices_coords")) return chosen(frame, further - 1);
    }
  }
  throw Refusal("no_coordinates", "the file has no \"vertices_coords\"; lay the graph out first");
}

std::vector<Vertex> fold_indices(const Json& list, std::size_t vertices) {
  std::vector<Vertex> indices;
  for (const Json& index : list.items()) indices.push_back(index.index(vertices));
  return indices;
}

}  // namespace

Drawing read_fold(const Json& root) {
  const Json frame = first_drawn_frame(root), coordinates = frame.at("vertices_coords");
  root.source().limit_vertices(coordinates.place(), coordinates.size());
  MeshBuilder mesh(root.source());
  for (const Json& position : coordinates.items()) {
    JsonPosition read = read_json_position(position);
    mesh.add_vertex(position.place(), std::move(read.point), read.z.value_or(0));
  }
  // A frame may inherit its graph from the root.
  const Json owner = frame.find_any({"edges_vertices", "faces_vertices", "vertices_vertices"}) ? frame : root;
  if (const std::optional<Json> edges = owner.find("edges_vertices")) {
    for (const Json& edge : edges->items()) {
      if (edge.size() != 2) edge.fail("an edge must be a pair of indices");
      mesh.add_line(fold_indices(edge, mesh.size()));
    }
  } else if (const std::optional<Json> faces = owner.find("faces_vertices")) {
    for (const Json& face : faces->items()) mesh.add_face(fold_indices(face, mesh.size()));
  } else if (const std::optional<Json> lists = owner.find("vertices_vertices")) {
    if (lists->size() != mesh.size())
      lists->fail("\"vertices_vertices\" does not have one list for each vertex");
    Vertex v = 0;
    for (const Json& neighbours : lists->items()) {
      for (const Vertex neighbour : fold_indices(neighbours, mesh.size())) mesh.add_face({v, neighbour});
      ++v;
    }
  } else {
    frame.fail(R"(the frame has no "edges_vertices" or "faces_vertices")");
  }
  return mesh.finish();
}

}  // namespace planemorph::detail
