#include "tool/commands.hpp"

int main(int argc, char** argv) {
  using namespace depround::verification;
  return depround::cli::run_program(
      "depround-verify", "Verifies depround's sampler on this machine, or judges another's draws.",
      {
          {"exact", make_exact_command()},
          {"fuzz", make_fuzz_command()},
          {"stats", make_stats_command()},
          {"audit", make_audit_command()},
      },
      argc, argv);
}
