// The peer for 2D: CGAL's Mesh_2 at a radius-edge bound of 3, in a box around
// the points of an "x y" file. It prints the number of vertices.
#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_mesh_face_base_2.h>
#include <CGAL/Delaunay_mesh_size_criteria_2.h>
#include <CGAL/Delaunay_mesher_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <cstdio>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Structure = CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_2<Kernel>,
                                                       CGAL::Delaunay_mesh_face_base_2<Kernel>>;
using Mesh = CGAL::Constrained_Delaunay_triangulation_2<Kernel, Structure>;

int main(int argc, char** argv) {
  FILE* in = argc == 2 ? std::fopen(argv[1], "r") : nullptr;
  if (!in) return 2;
  std::vector<Mesh::Point> points;
  for (double x, y; std::fscanf(in, "%lf %lf", &x, &y) == 2;) points.emplace_back(x, y);
  Mesh mesh;
  mesh.insert(points.begin(), points.end());
  const Mesh::Point box[] = {{-1, -1}, {2, -1}, {2, 2}, {-1, 2}};
  for (int i = 0; i < 4; i++) mesh.insert_constraint(box[i], box[(i + 1) % 4]);
  const double bound = 3;
  using Criteria = CGAL::Delaunay_mesh_size_criteria_2<Mesh>;
  CGAL::Delaunay_mesher_2<Mesh, Criteria>(mesh, Criteria(1 / (4 * bound * bound))).refine_mesh();
  std::printf("vertices: %zu\n", mesh.number_of_vertices());
}
