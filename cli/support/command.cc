#include "cli/support/command.h"

#include <utility>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

std::string NameIn(const std::string& form) { return form.substr(0, form.find(' ')); }

void Describe(CLI::Option& option, const std::string& form, const std::string& heading, Need need) {
  option.type_name(form.find(' ') == std::string::npos ? "" : form.substr(form.find(' ') + 1));
  option.required(need == Need::kRequired);
  if (!heading.empty()) option.group(heading);
}

// The command that the arguments reached, and its name as typed.
std::pair<const CLI::App*, std::string> Reached(const CLI::App& root) {
  const CLI::App* app = &root;
  std::string path = root.get_name();
  while (!app->get_subcommands().empty()) {
    app = app->get_subcommands().front();
    path += " " + app->get_name();
  }
  return {app, path};
}

std::vector<std::string> NamesOffered(const CLI::App& app, bool options) {
  std::vector<std::string> names;
  if (options) {
    for (const CLI::Option* option : app.get_options()) names.push_back(option->get_name());
  } else {
    for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  }
  return names;
}

std::string Explain(const CLI::App& root, const CLI::ParseError& error) {
  const auto [app, path] = Reached(root);
  const std::vector<std::string> extras = root.remaining(true);
  std::string cause = Printable(error.what(), 400);
  if (!extras.empty()) {
    const std::string& extra = extras.front();
    const std::vector<std::string> choices = NamesOffered(*app, extra.starts_with('-'));
    cause = fmt::format("unexpected '{}'", Printable(extra));
    if (!choices.empty()) cause += fmt::format(": did you mean '{}'?", Nearest(extra, choices));
  }
  return fmt::format("{}\nSee `{} --help`.", cause, path);
}

}  // namespace

Command Command::Add(const std::string& name, const std::string& summary,
                     const std::string& example) {
  app_->require_subcommand(1);
  CLI::App* command = app_->add_subcommand(name, summary);
  command->require_subcommand(0, 0)->group("Commands")->footer("Example:\n  " + example);
  return Command(*command);
}

Command Command::Group(const std::string& heading) const {
  Command group = *this;
  group.heading_ = heading;
  return group;
}

void Command::Option(const std::string& form, const std::string& help,
                     const std::function<void(const std::string&)>& take, Need need) {
  const auto take_or_explain = [take, name = NameIn(form)](const std::string& text) {
    try {
      take(text);
    } catch (const Error& error) {
      throw UsageError("{}: {}", name, error.what());
    }
  };
  Describe(*app_->add_option_function<std::string>(NameIn(form), take_or_explain, help), form,
           heading_, need);
}

void Command::Option(const std::string& form, const std::string& help, std::string& value,
                     Need need) {
  Option(
      form, help, [&value](const std::string& text) { value = text; }, need);
}

void Command::List(const std::string& form, const std::string& help,
                   std::vector<std::string>& values, Need need) {
  CLI::Option* option = app_->add_option(NameIn(form), values, help);
  // An option takes one value each time, so that it cannot swallow the files after it, unless its
  // form ends in dots.
  option->allow_extra_args(!form.starts_with('-') || form.ends_with("..."));
  Describe(*option, form.substr(0, form.rfind("...")), heading_, need);
}

void Command::Flag(const std::string& name, const std::string& help, bool& value) {
  Describe(*app_->add_flag(name, value, help), name, heading_, Need::kOptional);
}

void Command::Runs(std::function<void()> run) { app_->callback(std::move(run)); }

Program::Program(const std::string& summary, const std::string& version)
    : app_(std::make_unique<CLI::App>(summary, "volmon")) {
  app_->set_version_flag("--version", version);
  app_->footer("Example:\n  volmon demo\n\nEach command has its own --help.");
  app_->get_formatter()->label("SUBCOMMAND", "COMMAND");
}

Program::~Program() = default;

void Program::Run(int argc, const char* const* argv) {
  try {
    app_->parse(argc, argv);
  } catch (const CLI::Success& request) {
    app_->exit(request);
  } catch (const CLI::ParseError& error) {
    throw UsageError("{}",
                     argc == 1 ? "name a command.\n\n" + app_->help() : Explain(*app_, error));
  }
}

}  // namespace volmon
