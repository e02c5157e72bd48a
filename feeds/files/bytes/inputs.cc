#include "feeds/files/bytes/inputs.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>
#include <utility>

#include <glob.h>

#include "base/text.h"
#include "feeds/files/bytes/archive.h"
#include "feeds/files/file_error.h"

namespace volmon {
namespace {

namespace fs = std::filesystem;

constexpr int kMaxNesting = 3;
constexpr std::array<std::string_view, 10> kDataEndings{".csv",  ".tsv", ".tab", ".txt", ".dat",
                                                        ".json", ".dbn", ".gz",  ".zst", ".zip"};

// Editors' and file managers' own files.
bool IsClutter(const fs::path& path) {
  return std::ranges::any_of(path, [](const fs::path& part) {
    const std::string& name = part.native();
    return (name.starts_with('.') && name != "." && name != "..") || name.starts_with("~$") ||
           name == "__MACOSX";
  });
}

bool IsNamedAsData(const fs::path& path) {
  const std::string stem = Lowercase(path.stem().native());
  // Databento's downloads hold the last four beside the data.
  for (const std::string_view other :
       {"readme", "license", "manifest", "metadata", "condition", "symbology"}) {
    if (stem == other) return false;
  }
  return std::ranges::find(kDataEndings, Lowercase(path.extension().native())) !=
         kDataEndings.end();
}

std::vector<std::string> Glob(const std::string& pattern) {
  glob_t found{};
  glob(pattern.c_str(), GLOB_BRACE, nullptr, &found);  // NOLINT(concurrency-mt-unsafe)
  std::vector<std::string> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  return paths;
}

class Expander {
 public:
  void AddArgument(const std::string& argument) {
    const std::string name = argument == "-" ? "standard input" : Printable(argument, 1000);
    std::error_code ignored;
    const bool is_literal = argument == "-" || fs::exists(argument, ignored);
    const std::vector<std::string> paths = is_literal ? std::vector{argument} : Glob(argument);
    if (paths.empty()) throw FileError(name, "no such file or folder: check the path");
    const std::size_t before = found_;
    InFile(name, [&] {
      for (const std::string& path : paths) AddPath(path, is_literal ? name : Printable(path));
    });
    if (found_ == before) throw FileError(name, "it holds no data file");
  }

  Inputs inputs;

 private:
  void AddPath(const std::string& path, const std::string& name) {
    if (path != "-" && fs::is_directory(path)) {
      std::set<fs::path> files;
      for (const auto& entry : fs::recursive_directory_iterator(path)) {
        if (entry.is_regular_file()) files.insert(entry.path());
      }
      for (const fs::path& file : files) {
        if (Admits(file.lexically_relative(path), Printable(file.native()))) AddFile(file);
      }
    } else if (path != "-" && fs::is_regular_file(path)) {
      AddFile(path);
    } else {
      DescriptorStream pipe(path);
      AddBlob(Blob::Spooled(name, pipe, Spool()), 0);
    }
  }

  bool Admits(const fs::path& relative, const std::string& name) {
    if (IsClutter(relative)) return false;
    if (!IsNamedAsData(relative)) inputs.passed_over.push_back(name);
    return IsNamedAsData(relative);
  }

  void AddFile(const fs::path& path) {
    if (seen_.insert(fs::canonical(path)).second) {
      AddBlob(Blob::OfFile(path), 0);
    } else {
      ++found_;
    }
  }

  void AddBlob(const Blob& blob, int nesting) {
    InFile(blob.name(), [&] {
      if (!IsZip(blob)) {
        inputs.blobs.push_back(blob);
        ++found_;
        return;
      }
      if (nesting == kMaxNesting) throw Error("archives are nested over {} deep", kMaxNesting);
      ForEachMember(blob, [&](const std::string& member, ByteStream& contents) {
        if (member == "[Content_Types].xml" || member == "META-INF/manifest.xml") {
          throw Error("this is a spreadsheet workbook: save the sheet as CSV");
        }
        const std::string name = blob.name() + "/" + Printable(member);
        if (Admits(member, name)) AddBlob(Blob::Spooled(name, contents, Spool()), nesting + 1);
      });
    });
  }

  const std::shared_ptr<Descriptor>& Spool() {
    if (!spool_) spool_ = std::make_shared<Descriptor>(Descriptor::Temporary());
    return spool_;
  }

  std::shared_ptr<Descriptor> spool_;
  std::set<fs::path> seen_;
  std::size_t found_ = 0;
};

}  // namespace

Inputs ExpandInputs(std::span<const std::string> arguments) {
  Expander expander;
  for (const std::string& argument : arguments) expander.AddArgument(argument);
  return std::move(expander.inputs);
}

}  // namespace volmon
