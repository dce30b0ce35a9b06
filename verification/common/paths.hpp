#pragma once

// Every way in which the public interface can draw. All three layers go through this one list.

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "common/examples.hpp"
#include "depround/sampler/sample.hpp"
#include "depround/sampler/stream.hpp"

namespace depround::verification {

using Visit = std::function<void(const Sample&)>;
/// Makes one draw for each key, and visits them in order.
using Drawer = std::function<void(std::span<const Key> keys, const Visit& visit)>;
Drawer one_at_a_time(std::function<Sample(Key)> draw);

struct Path {
  enum class Method {
    direct,
    prepared,  ///< A Design, whose coins differ from the chain's if it uses alias tables.
    threaded,  ///< Only a long vector is shared among threads.
  };

  std::string name;
  Shape shape;
  /// The drawer refers to `p`. Lemma 3.1's rounding has no tolerance, and ignores it.
  std::function<Drawer(const Values& p, double tolerance)> prepare;
  Method method = Method::direct;
};

/// The tuned kernels appear once for each instruction set that this machine has.
std::vector<Path> public_paths();

/// Feeds `push` blocks of the lengths in `cuts`, and gathers what it and `finish` choose. Throws a
/// Violation unless all that is decided late was held, and all that was held is decided.
Sample gather_stream(
    std::span<const std::size_t> cuts,
    const std::function<const Decisions&(std::size_t start, std::size_t size)>& push,
    const std::function<const Decisions&()>& finish);

Sample to_sample(const std::vector<bool>& chosen);

}  // namespace depround::verification
