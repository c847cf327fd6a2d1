// GMP's allocator, for the programs. A library must leave it to its user.
#pragma once

namespace planemorph::cli {

/// From now on a failed allocation inside GMP calls `out_of_memory`, which must not return: GMP cannot
/// recover. Numbers of one or two limbs also take a half or a quarter of the room that malloc gives them,
/// which halves a large morph. Call it before any thread starts.
void take_over_gmp_memory(void (*out_of_memory)());

}  // namespace planemorph::cli
