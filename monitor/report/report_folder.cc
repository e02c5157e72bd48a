#include "monitor/report/report_folder.h"

#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "monitor/web/pages.h"

namespace volmon {
namespace {

constexpr const char* kPage = "report.html";

}  // namespace

ReportFolder::ReportFolder(std::filesystem::path folder) : folder_(std::move(folder)) {
  std::error_code error;
  std::filesystem::create_directories(folder_, error);
  if (error)
    throw Error("{}: cannot make the folder: {}", Printable(folder_.native(), 1000),
                error.message());
  const std::string page = LivePage("");
  RefuseUnlessOurs(kPage, page.substr(0, page.find("</title>")));
}

// A user's own index.csv may well be there, and may even be the input.
void ReportFolder::RefuseUnlessOurs(const std::string& name, std::string_view start) const {
  std::string old(start.size(), 0);
  if (std::ifstream(folder_ / name).read(old.data(), std::ssize(old)).gcount() == 0) return;
  if (old == start && std::filesystem::exists(folder_ / kPage)) return;
  throw Error("{} is not from an earlier report, and would be overwritten: give another folder",
              Printable((folder_ / name).native(), 1000));
}

void ReportFolder::Start(const std::string& name, std::string_view text) {
  // Only the first two columns, since another release or other data may add more.
  RefuseUnlessOurs(name, text.substr(0, text.find_first_of(",\n", text.find(',') + 1)));
  tables_.try_emplace(name, folder_ / name).first->second.Write(text);
}

std::filesystem::path ReportFolder::Finish(std::string_view page) {
  OutputFile file(folder_ / kPage);
  file.Write(page);
  file.Finish();
  for (auto& [name, table] : tables_) table.Finish();
  return folder_ / kPage;
}

}  // namespace volmon
