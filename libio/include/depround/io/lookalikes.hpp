#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace depround::io {

/// Ids and labels are compared byte for byte. If two of `names` differ only in letter case, a last
/// full stop or their Unicode form, this gives a sentence that tells the user so.
std::optional<std::string> lookalike_note(std::span<const std::string_view> names);

}  // namespace depround::io
