// The number of flows on each maximal face, counted on its reduced network.
//
// usage: flows_of_faces NETWORK
#include <flowfront/error.hpp>
#include <flowfront/faces.hpp>
#include <flowfront/io.hpp>
#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 2) {
    std::cerr << "usage: flows_of_faces NETWORK\n";
    return 2;
  }
  std::cout << "weights,extreme points,arcs that change,flows\n";
  for (const flowfront::Face& face : flowfront::faces(flowfront::read_network(argv[1]))) {
    for (std::size_t k = 0; k < face.weights.size(); ++k) std::cout << (k > 0 ? " " : "") << face.weights[k];
    // All flows of the face's network have one weighted sum, so all are supported there.
    std::cout << ',' << face.points.size() << ',' << face.arcs.size() << ','
              << flowfront::count_flows(face.network()).digits << '\n';
  }
  return 0;
} catch (const flowfront::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
