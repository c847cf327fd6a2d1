#include <algorithm>

#include "kernel/methods/direct/direct.hpp"

namespace planemorph {

Morph convexify(const Drawing& drawing, const ConvexifyOptions& options) {
  detail::ValidDrawing valid = detail::validate(drawing);
  const detail::Arithmetic arithmetic{options.rounding, options.max_bits};
  detail::Recorder recorder(drawing, options.max_bits, options.on_progress);
  Morph& morph = recorder.morph();
  if (options.method == Method::paper) throw InternalError("the paper's method is not built yet");
  morph.method = "direct";
  morph.step_bound = std::max<std::size_t>(2, detail::inspect(valid).reflex_vertices + 1);
  morph.claims = {
      Claim::axis_parallel, Claim::convexity_increasing, Claim::outline_increasing,
      valid.graph_class == GraphClass::subdivided ? Claim::ends_convex : Claim::ends_strictly_convex};
  try {
    if (!detail::convexify_directly(valid, arithmetic, recorder)) {
      throw InternalError("a step of the direct method fails its exact test");
    }
  } catch (const TooManyBits&) {
    throw recorder.too_many_bits();
  }
  return std::move(morph);
}

}  // namespace planemorph
