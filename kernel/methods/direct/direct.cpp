#include "kernel/methods/direct/direct.hpp"

#include "kernel/methods/direct/equilibrium_step.hpp"

namespace planemorph::detail {

bool convexify_directly(ValidDrawing& drawing, const Arithmetic& arithmetic, Recorder& recorder) {
  Layout& layout = drawing.layout;
  const Interval width = Interval::of(layout.x), height = Interval::of(layout.y);
  for (Axis axis = Axis::x;; axis = other(axis)) {
    const Faults faults(drawing.graph, layout.frame(axis));
    if (faults.none()) return true;
    recorder.report(faults.reflex.size());
    const Situation situation(drawing.graph, layout.frame(axis), axis == Axis::x ? width : height);
    std::optional<Equilibrium> step = equilibrium_step(situation, faults, arithmetic);
    if (!step) return false;
    layout[axis] = std::move(step->x);
    recorder.move(axis, layout[axis].values());
  }
}

}  // namespace planemorph::detail
