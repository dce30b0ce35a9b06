#pragma once

#include <memory>

#include "cli/command.hpp"

namespace depround::verification {

std::shared_ptr<cli::Command> make_exact_command();
std::shared_ptr<cli::Command> make_fuzz_command();
std::shared_ptr<cli::Command> make_stats_command();
std::shared_ptr<cli::Command> make_audit_command();

}  // namespace depround::verification
