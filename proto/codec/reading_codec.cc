#include "proto/codec/reading_codec.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/text.h"
#include "volmon/v1/readings.pb.h"

namespace volmon {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// The wire's statuses are ours in the same order, after "unspecified".
static_assert(v1::STATUS_OK == static_cast<int>(Status::kOk) + 1);
static_assert(v1::STATUS_NO_FIT == static_cast<int>(Status::kNoFit) + 1);

const FieldDescriptor* FieldNamed(const Descriptor* type, std::string_view name) {
  std::string field_name(name);
  std::ranges::replace(field_name, '.', '_');
  const FieldDescriptor* field = type->FindFieldByName(field_name);
  if (field == nullptr) throw std::logic_error("the schema lacks the field " + field_name);
  return field;
}

class Fields {
 public:
  Fields() {
    for (const FamilyInfo& info : AllFamilies()) {
      families_.push_back(FieldNamed(v1::Reading::descriptor(), info.name));
    }
    for (const MetricInfo& info : AllMetrics()) {
      metrics_.push_back(FieldNamed(Of(info.family)->message_type(), info.name));
    }
    for (const CurveInfo& info : AllCurves()) {
      curves_.push_back(FieldNamed(Of(info.family)->message_type(), info.name));
    }
  }

  const FieldDescriptor* Of(Family family) const { return families_[static_cast<int>(family)]; }
  const FieldDescriptor* Of(Metric metric) const { return metrics_[static_cast<int>(metric)]; }
  const FieldDescriptor* Of(CurveId curve) const { return curves_[static_cast<int>(curve)]; }

 private:
  std::vector<const FieldDescriptor*> families_;
  std::vector<const FieldDescriptor*> metrics_;
  std::vector<const FieldDescriptor*> curves_;
};

template <typename Key>
const FieldDescriptor* FieldOf(Key key) {
  static const Fields fields;
  return fields.Of(key);
}

template <typename Part, typename Key>
Part& MutablePart(Message& message, Key key) {
  return static_cast<Part&>(*message.GetReflection()->MutableMessage(&message, FieldOf(key)));
}

template <typename Part, typename Key>
const Part& GetPart(const Message& message, Key key) {
  return static_cast<const Part&>(message.GetReflection()->GetMessage(message, FieldOf(key)));
}

void DecodeValue(const v1::Value& value, Metric metric, Reading& reading) {
  const std::string reason = Printable(value.reason());
  if (value.status() == v1::STATUS_OK && value.has_number()) {
    reading.Set(metric, value.number(), reason);
  } else if (value.status() > v1::STATUS_OK && value.status() <= v1::STATUS_NO_FIT) {
    reading.Set(metric, {static_cast<Status>(value.status() - 1), reason});
  } else {
    reading.Set(metric, {Status::kWarmingUp, "the engine does not publish this metric"});
  }
}

void DecodeCurve(const v1::Curve& curve, CurveId id, Reading& reading) {
  const auto is_finite = [](double number) { return std::isfinite(number); };
  if (curve.x().empty() || curve.x_size() != curve.y_size() ||
      !std::ranges::all_of(curve.x(), is_finite) || !std::ranges::all_of(curve.y(), is_finite)) {
    return;
  }
  reading.curves.push_back(
      {id, {curve.x().begin(), curve.x().end()}, {curve.y().begin(), curve.y().end()}});
}

void EncodeTable(const TableInfo& table, const Reading& reading, Message& body) {
  const FieldDescriptor* rows = FieldNamed(body.GetDescriptor(), table.name);
  const auto field = [&](std::string_view name) { return FieldNamed(rows->message_type(), name); };
  for (const Item& item : reading.items) {
    Message* row = body.GetReflection()->AddMessage(&body, rows);
    row->GetReflection()->SetString(row, field("name"), item.name);
    row->GetReflection()->SetString(row, field("note"), item.note);
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      if (item.numbers[i])
        row->GetReflection()->SetDouble(row, field(table.columns[i].name), *item.numbers[i]);
    }
  }
}

void DecodeTable(const TableInfo& table, const Message& body, Reading& reading) {
  const FieldDescriptor* rows = FieldNamed(body.GetDescriptor(), table.name);
  const auto field = [&](std::string_view name) { return FieldNamed(rows->message_type(), name); };
  for (int i = 0; i < body.GetReflection()->FieldSize(body, rows); ++i) {
    const Message& row = body.GetReflection()->GetRepeatedMessage(body, rows, i);
    const auto& cells = *row.GetReflection();
    Item item{.name = Printable(cells.GetString(row, field("name"))),
              .note = Printable(cells.GetString(row, field("note")))};
    for (const ColumnInfo& column : table.columns) {
      const FieldDescriptor* cell = field(column.name);
      item.numbers.push_back(cells.HasField(row, cell) ? std::optional(cells.GetDouble(row, cell))
                                                       : std::nullopt);
    }
    reading.AddItem(std::move(item));
  }
}

}  // namespace

void Encode(const Reading& reading, v1::Reading& message) {
  // A reading that is all values can overwrite the last of its family, which allocates nothing.
  if (message.family_case() != FieldOf(reading.family)->number() ||
      TableOf(reading.family) != nullptr ||
      std::ranges::count(AllCurves(), reading.family, &CurveInfo::family) > 0) {
    message.Clear();
  }
  message.set_underlying(reading.underlying.str());
  message.set_time_ns(reading.time.time_since_epoch().count());
  message.set_input_sequence(reading.input_sequence);
  auto& body = MutablePart<Message>(message, reading.family);
  for (const Value& value : reading.values) {
    auto& part = MutablePart<v1::Value>(body, value.metric);
    value.ok() ? part.set_number(value.number) : part.clear_number();
    part.set_status(static_cast<v1::Status>(static_cast<int>(value.status) + 1));
    part.set_reason(value.reason);
  }
  for (const Curve& curve : reading.curves) {
    auto& part = MutablePart<v1::Curve>(body, curve.id);
    part.mutable_x()->Add(curve.x.begin(), curve.x.end());
    part.mutable_y()->Add(curve.y.begin(), curve.y.end());
  }
  if (const TableInfo* table = TableOf(reading.family)) EncodeTable(*table, reading, body);
}

std::optional<Reading> Decode(const v1::Reading& message) {
  const auto family = std::ranges::find_if(AllFamilies(), [&](const FamilyInfo& info) {
    return FieldOf(info.family)->number() == message.family_case();
  });
  const std::optional<Symbol> underlying = Symbol::Parse(message.underlying());
  const Time time{Duration{message.time_ns()}};
  if (family == AllFamilies().end() || !underlying || !InRange(time)) return std::nullopt;

  Reading reading(family->family, *underlying);
  reading.time = time;
  reading.input_sequence = message.input_sequence();
  const auto& body = GetPart<Message>(message, reading.family);
  for (const MetricInfo& info : MetricsOf(reading.family)) {
    DecodeValue(GetPart<v1::Value>(body, info.metric), info.metric, reading);
  }
  for (const CurveInfo& info : AllCurves()) {
    if (info.family != reading.family) continue;
    DecodeCurve(GetPart<v1::Curve>(body, info.curve), info.curve, reading);
  }
  if (const TableInfo* table = TableOf(reading.family)) DecodeTable(*table, body, reading);
  return reading;
}

}  // namespace volmon
