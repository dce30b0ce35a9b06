#include <cstdio>
#include <depround/io.hpp>
#include <depround/io/generate.hpp>

int main() {
  namespace io = depround::io;
  io::write_instance(io::random_graph({.vertices = 5, .edges = 7}, 1), "graph.graphml.gz",
                     io::Format::graphml);
  std::puts(io::read_graph("graph.graphml.gz").instance->edges.size() == 7 ? "ok" : "wrong graph");
}
