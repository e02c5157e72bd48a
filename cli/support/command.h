#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace volmon {

enum class Need : bool { kOptional, kRequired };

// A command's arguments. It is a thin face on CLI11, which is slow to compile and so is compiled
// once. Options are declared as "--name VALUE", and arguments by position as "VALUE".
class Command {
 public:
  explicit Command(CLI::App& app) : app_(&app) {}

  Command Add(const std::string& name, const std::string& summary, const std::string& example);

  void Option(const std::string& form, const std::string& help,
              const std::function<void(const std::string&)>& take, Need need = Need::kOptional);
  void Option(const std::string& form, const std::string& help, std::string& value,
              Need need = Need::kOptional);
  void List(const std::string& form, const std::string& help, std::vector<std::string>& values,
            Need need = Need::kOptional);
  void Flag(const std::string& name, const std::string& help, bool& value);

  // The same command, with the options declared through it listed under this heading.
  Command Group(const std::string& heading) const;

  // Makes the arguments' struct, which lives as long as the program, and calls `run` with it.
  template <typename Arguments>
  Arguments& Runs(void (*run)(const Arguments&)) {
    const auto arguments = std::make_shared<Arguments>();
    Runs([arguments, run] { run(*arguments); });
    return *arguments;
  }
  void Runs(std::function<void()> run);

 private:
  CLI::App* app_;
  std::string heading_;
};

class Program {
 public:
  Program(const std::string& summary, const std::string& version);
  ~Program();

  Command root() { return Command(*app_); }

  // Runs the command that the arguments name, or prints help. Throws UsageError for bad arguments.
  void Run(int argc, const char* const* argv);

 private:
  std::unique_ptr<CLI::App> app_;
};

}  // namespace volmon
