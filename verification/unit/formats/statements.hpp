#pragma once

#include <set>
#include <string>

#include "depround/io.hpp"

namespace depround::test {

/// All that an instance says, in terms of its ids. Two instances with equal statements differ at
/// most in the order of their items.
using Statements = std::multiset<std::string>;
Statements statements(const io::Instance& instance);

}  // namespace depround::test
