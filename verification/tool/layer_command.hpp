#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "cli/command.hpp"
#include "common/wrong_samplers.hpp"
#include "tool/report.hpp"

namespace depround::verification {

/// What the subcommands share: choosing checks, running them and reporting on them.
class LayerCommand : public cli::Command {
 public:
  void describe(cli::Arguments& arguments) final;
  cli::ExitStatus run() final;

 protected:
  /// Adds --wrong, which is read by `wrong`.
  void offer_wrong_samplers(cli::Arguments& arguments);
  [[nodiscard]] const WrongSampler* wrong() const;

  /// Adds --false-alarm, which is read by `false_alarm`.
  void offer_false_alarm(cli::Arguments& arguments);
  [[nodiscard]] double false_alarm() const;

 private:
  virtual void describe_own(cli::Arguments& arguments) = 0;
  /// Also puts the seed and the false-alarm rate, if any, in `report`.
  virtual Layer make_layer(Report& report) = 0;

  void keep_chosen_checks(Layer& layer) const;

  bool json_ = false;
  bool progress_ = false;
  std::optional<std::string> junit_;
  std::optional<std::string> only_;
  std::optional<std::uint64_t> threads_;
  std::optional<double> false_alarm_;
  std::string wrong_;
};

/// `given`, or else `otherwise`. Throws, naming `option`, unless that is from 1 to `highest`.
std::uint64_t from_one_to(std::uint64_t highest, const char* option,
                          std::optional<std::uint64_t> given, std::uint64_t otherwise);

}  // namespace depround::verification
