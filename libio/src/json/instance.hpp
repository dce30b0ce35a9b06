#pragma once

#include <string>
#include <string_view>

#include "depround/io.hpp"

namespace depround::io::json {

/// Reads instance JSON of any version so far; `name` stands for it in errors. Fields that it does
/// not know are named in `notes`. Throws FileError.
Instance parse_instance(std::string_view text, const std::string& name, Notes& notes);

/// The whole instance: parse_instance() gives back an equal one.
std::string instance_json(const Instance& instance);

}  // namespace depround::io::json
