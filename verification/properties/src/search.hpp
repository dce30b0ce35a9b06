#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "common/check.hpp"

namespace depround::verification {

/// Has RapidCheck run `verify` on random cases of a size that grows to `largest`, and shrink the
/// first that throws. Gives what the shrunk case threw. `Case` is one of those in cases.hpp.
template <class Case>
std::optional<Violation> search_for_violation(std::uint64_t seed, int cases, std::size_t largest,
                                              const std::function<void(const Case&)>& verify);

}  // namespace depround::verification
