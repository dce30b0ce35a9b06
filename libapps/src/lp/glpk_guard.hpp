#pragma once

#include <functional>

namespace depround::lp {

/// Runs `calls` in a GLPK environment of its own that prints nothing, and then frees all that GLPK
/// allocated. Returns false if GLPK met an error on which it would have aborted the process.
///
/// Such an error leaves `calls` by longjmp. So `calls` must not throw, and must hold no object with
/// a destructor while it is inside GLPK.
[[nodiscard]] bool run_glpk_guarded(const std::function<void()>& calls);

}  // namespace depround::lp
