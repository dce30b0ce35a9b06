#include <cstdio>
#include <depround/steiner.hpp>

int main() {
  const depround::SteinerInstance triangle{{.vertices = depround::Ids::numbered(3),
                                            .edges = {{0, 1}, {1, 2}, {0, 2}},
                                            .costs = {1, 1, 3},
                                            .groups = depround::Ids::numbered(2),
                                            .members = {{0}, {2}}}};
  std::puts(depround::solve_steiner(triangle).outcome.objective == 2 ? "ok" : "wrong cost");
}
