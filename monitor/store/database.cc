#include "monitor/store/database.h"

#include <utility>

#include <sqlite3.h>

#include "base/error.h"
#include "base/stored_version.h"
#include "base/text.h"

namespace volmon {
namespace {

constexpr int kApplicationId = 0x766f6c6d;  // "volm"

constexpr const char* kSchema =
#include "store/schema.sql.inc"
    ;

struct Binder {
  sqlite3_stmt* statement;
  int place;

  void operator()(std::monostate /*null*/) const { sqlite3_bind_null(statement, place); }
  void operator()(std::int64_t number) const { sqlite3_bind_int64(statement, place, number); }
  void operator()(double number) const { sqlite3_bind_double(statement, place, number); }
  void operator()(Time time) const { (*this)(time.time_since_epoch().count()); }
  void operator()(std::string_view text) const {
    sqlite3_bind_text64(statement, place, text.empty() ? "" : text.data(), text.size(), nullptr,
                        SQLITE_UTF8);
  }
  void operator()(Database::Blob blob) const {
    sqlite3_bind_blob64(statement, place, blob.bytes.data(), blob.bytes.size(), nullptr);
  }
};

}  // namespace

bool Database::Row::IsNull(int column) const {
  return sqlite3_column_type(statement_, column) == SQLITE_NULL;
}
std::int64_t Database::Row::Integer(int column) const {
  return sqlite3_column_int64(statement_, column);
}
double Database::Row::Number(int column) const { return sqlite3_column_double(statement_, column); }

std::string Database::Row::Text(int column) const {
  const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement_, column));
  return {bytes, bytes + sqlite3_column_bytes(statement_, column)};
}

void Database::Closer::operator()(sqlite3* connection) const { sqlite3_close(connection); }
void Database::Closer::operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }

Database::Database(const std::string& path) : name_(Printable(path, 1000)) {
  Open(path);
  if (failure_) throw Error("{}: {}", name_, *failure_);
}

Database::~Database() = default;

void Database::Open(const std::string& path) {
  sqlite3* connection = nullptr;
  sqlite3_open(path.empty() ? ":memory:" : path.c_str(), &connection);
  connection_.reset(connection);
  bool is_empty = false;
  Query(
      "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) "
      "FROM pragma_application_id, pragma_user_version",
      {}, [&](const Row& row) {
        is_empty = row.Integer(2) == 0;
        if (is_empty) return;
        if (row.Integer(0) == kApplicationId) {
          failure_ = VersionFault(row.Integer(1), kVersion);
        } else {
          failure_ = "it is not a monitor's database";
        }
      });
  if (failure_) return;
  // With a write-ahead log, a commit does not wait for the device, and others can read meanwhile.
  std::string sql = "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;";
  if (is_empty) {
    sql += fmt::format("BEGIN; {} PRAGMA application_id = {}; PRAGMA user_version = {}; COMMIT;",
                       kSchema, kApplicationId, kVersion);
  }
  if (sqlite3_exec(connection, sql.c_str(), nullptr, nullptr, nullptr) != SQLITE_OK)
    failure_ = sqlite3_errmsg(connection);
}

bool Database::Execute(const char* sql, Arguments arguments,
                       const std::function<void(const Row&)>& on_row) {
  auto& prepared = statements_[sql];
  if (!prepared) {
    sqlite3_stmt* fresh = nullptr;  // It stays null after a failure.
    sqlite3_prepare_v2(connection_.get(), sql, -1, &fresh, nullptr);
    prepared.reset(fresh);
  }
  int result = SQLITE_ERROR;
  if (prepared) {
    sqlite3_reset(prepared.get());
    int place = 0;
    for (const Argument& argument : arguments)
      std::visit(Binder{prepared.get(), ++place}, argument);
    while ((result = sqlite3_step(prepared.get())) == SQLITE_ROW) on_row(Row(prepared.get()));
  }
  if (result != SQLITE_DONE && !failure_) failure_ = sqlite3_errmsg(connection_.get());
  sqlite3_reset(prepared.get());
  return result == SQLITE_DONE;
}

void Database::Run(const char* sql, Arguments arguments) {
  if (!failure_ && sqlite3_get_autocommit(connection_.get()) != 0) Execute("BEGIN", {}, {});
  if (!failure_) Execute(sql, arguments, {});
}

void Database::Query(const char* sql, Arguments arguments,
                     const std::function<void(const Row&)>& on_row) {
  Execute(sql, arguments, on_row);
}

bool Database::Commit() {
  const auto is_open = [this] { return sqlite3_get_autocommit(connection_.get()) == 0; };
  if (!failure_ && is_open()) Execute("COMMIT", {}, {});
  if (is_open()) Execute("ROLLBACK", {}, {});
  fault_ = failure_ ? fmt::format("{}: {}", name_, *failure_) : "";
  return !std::exchange(failure_, std::nullopt);
}

}  // namespace volmon
