#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "market/time.h"

struct sqlite3;       // NOLINT(readability-identifier-naming)
struct sqlite3_stmt;  // NOLINT(readability-identifier-naming)

namespace volmon {

// The monitor's SQLite database, with its schema. Writes gather in one transaction until Commit.
//
// Once it is open, no failure throws: a full disk must not stop the alerts. Commit tells.
class Database {
 public:
  static constexpr int kVersion = 1;

  struct Blob {
    std::string_view bytes;
  };

  // Users' text is only ever bound, and never part of a statement.
  using Argument = std::variant<std::monostate, std::int64_t, double, std::string_view, Blob, Time>;
  using Arguments = std::initializer_list<Argument>;

  class Row {
   public:
    explicit Row(sqlite3_stmt* statement) : statement_(statement) {}

    bool IsNull(int column) const;
    std::int64_t Integer(int column) const;
    double Number(int column) const;
    std::string Text(int column) const;  // Or a blob's bytes.
    Time Instant(int column) const { return Time{Duration{Integer(column)}}; }

   private:
    sqlite3_stmt* statement_;
  };

  // An empty path is a database in memory. Throws Error if the file is not a monitor's database, or
  // a later release wrote it.
  explicit Database(const std::string& path);
  ~Database();

  // Statements must be literals: each is prepared once. One must not be used within its own rows.
  void Run(const char* sql, Arguments arguments = {});
  void Query(const char* sql, Arguments arguments, const std::function<void(const Row&)>& on_row);

  // False if anything has failed since the last one. All of that is then undone.
  bool Commit();

  // Why the last commit failed, or empty.
  const std::string& fault() const { return fault_; }

 private:
  struct Closer {
    void operator()(sqlite3* connection) const;
    void operator()(sqlite3_stmt* statement) const;
  };

  void Open(const std::string& path);
  bool Execute(const char* sql, Arguments arguments, const std::function<void(const Row&)>& on_row);

  std::string name_;
  std::unique_ptr<sqlite3, Closer> connection_;
  std::map<const char*, std::unique_ptr<sqlite3_stmt, Closer>> statements_;
  std::optional<std::string> failure_;  // The first failure of this transaction.
  std::string fault_;
};

}  // namespace volmon
