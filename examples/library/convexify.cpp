#include <iostream>
#include <planemorph/planemorph.hpp>

int main() {
  const planemorph::Drawing dart{.points = {{0, 0}, {4, 2}, {0, 4}, {1, 2}},
                                 .edges = {{0, 1}, {1, 2}, {2, 3}, {3, 0}}};
  const auto keep_going = [](const planemorph::Progress& progress) { return progress.steps < 100; };
  const planemorph::Morph morph = planemorph::convexify(dart, {.on_progress = keep_going});

  std::cout << "steps: " << morph.steps.size() << '\n';
  for (const auto& [x, y] : morph.last_frame().points) std::cout << x << ' ' << y << '\n';
}
