// A polygon as one point a row: CSV and its kin, aerofoil files, and poly2tri's lists with HOLE and STEINER.
#include <algorithm>

#include "formats/base/number_text.hpp"
#include "formats/base/text.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/shape_builder.hpp"
#include "formats/read/table.hpp"

namespace planemorph::detail {
namespace {

struct Columns {
  std::size_t x = 0, y = 1;
  std::optional<std::size_t> z{}, id{};
  std::size_t count = 2;  ///< No row may have more cells.
};

/// A spreadsheet's error, such as #DIV/0!, is a broken point and no comment.
bool is_comment_row(std::string_view row) {
  row = trimmed(row);
  if (is_listed(row.substr(0, row.find_first_of(",; \t|")), "#DIV/0! #N/A #NAME? #NULL! #NUM! #REF! #VALUE!"))
    return false;
  return row.starts_with('#') || row.starts_with('%') || row.starts_with("//");
}

bool is_blank_row(std::string_view row) {
  return trimmed(row).find_first_not_of(",;|\" \t") == std::string_view::npos;
}

/// Whether a comment is also a row such as "#7,1,2".
bool may_be_named_point(std::string_view row) {
  row = trimmed(row);
  return row.size() > 1 && !is_space(row[1]) && separator_of(row) != 0;
}

/// The one column whose title is one of the names. Failing that, the one whose title has such a word, as
/// "x [mm]" and "POINT_X" do.
std::optional<std::size_t> column_titled(const Cells& titles, std::string_view names) {
  for (const bool whole : {true, false}) {
    std::vector<std::size_t> found;
    for (std::size_t c = 0; c < titles.size(); ++c) {
      std::string words(titles[c]);
      std::replace_if(
          words.begin(), words.end(), [](char letter) { return !is_letter(letter); }, ' ');
      const Cells parts = whole ? Cells{titles[c]} : split_words(words);
      if (std::any_of(parts.begin(), parts.end(), [&](auto part) { return is_listed(part, names); }))
        found.push_back(c);
    }
    if (!found.empty()) return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
  }
  return std::nullopt;
}

std::optional<Columns> titled_columns(const Cells& titles) {
  for (const auto& [x_names, y_names] :
       {std::pair("x", "y"), std::pair("lon long lng longitude easting", "lat latitude northing")}) {
    const std::optional<std::size_t> x = column_titled(titles, x_names), y = column_titled(titles, y_names);
    if (!x || !y || x == y) continue;
    std::optional<std::size_t> id = column_titled(titles, "id");
    if (!id) id = column_titled(titles, "name label node vertex");
    return Columns{*x, *y, column_titled(titles, "z"), id == x || id == y ? std::nullopt : id, titles.size()};
  }
  return std::nullopt;
}

/// Whether "1,234" could be a thousand and more.
bool may_be_grouped(std::string_view cell) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  const std::size_t comma = cell.find(',');
  return comma >= 1 && comma <= 3 && cell.size() == comma + 4 && !cell.starts_with('0');
}

class PointListReader {
 public:
  PointListReader(const Source& source, ShapeBuilder& shape) : source_(source), shape_(shape) {}

  void read() {
    split_rows();
    columns_ = find_columns();
    for (const std::string_view row : preamble_) check_title(row);
    PathKind kind = PathKind::outline;
    bool loose = false;
    std::vector<Vertex> ring;
    for (const std::string_view row : rows_) {
      const Cells cells = split_cells(row, separator_);
      if (cells.size() == 1 && is_listed(cells[0], "hole steiner")) {
        shape_.add_path(std::exchange(kind, PathKind::hole), std::exchange(ring, {}));
        loose = same_word(cells[0], "steiner");
      } else if (loose) {
        shape_.mark(row.data(), read_row(row, cells));
      } else {
        ring.push_back(read_row(row, cells));
      }
    }
    shape_.add_path(kind, std::move(ring));
    check_decimal_marks();
  }

 private:
  /// The points begin at the first row with two numbers. A title such as "Plot 12, 2024 survey" may have them
  /// too, but then the next row is a header or has another separator.
  void split_rows() {
    std::size_t hidden = 0;
    std::string_view first_hidden;
    for (std::string_view rest = source_.text(); !rest.empty();) {
      const std::string_view row = take_row(rest);
      if (is_blank_row(row)) continue;
      if (separator_ == 0 && !is_comment_row(row)) separator_ = separator_of(row);
      if (separator_ != 0 && rows_.empty() && is_wordy_title(row, rest)) separator_ = 0;
      if (separator_ == 0) preamble_.push_back(row);
      if (separator_ != 0 && !is_comment_row(row)) rows_.push_back(row);
      if (is_comment_row(row) && may_be_named_point(row) && hidden++ == 0) first_hidden = row;
    }
    if (hidden > 0) {
      source_.warn(source_.where(first_hidden.data()) + "skipped " + counted(hidden, "row") + " such as " +
                   excerpt(first_hidden) + " as comments; put a name that begins so in quotes");
    }
    if (rows_.empty()) {
      source_.fail(
          source_.text().data(),
          "no row has two numbers, x and y; if this is not a point list, name its format with --format");
    }
    source_.limit_vertices(rows_.back().data(), rows_.size() - 1);
  }

  [[nodiscard]] bool is_wordy_title(std::string_view row, std::string_view rest) const {
    const Cells cells = split_cells(row, separator_);
    if (looks_numeric(cells.front()) && (cells.size() == 2 || looks_numeric(cells[1]))) return false;
    if (!preamble_.empty() && titled_columns(header_cells(preamble_.back()))) return false;
    std::string_view next = rest.substr(0, 0);
    while (!rest.empty() && (is_blank_row(next) || is_comment_row(next))) next = take_row(rest);
    if (is_blank_row(next)) return false;
    return separator_of(next) != separator_ || split_cells(next, separator_).size() < cells.size();
  }

  /// numpy writes its header as a comment, and not always with the rows' separator.
  [[nodiscard]] Cells header_cells(std::string_view row) const {
    if (is_comment_row(row)) row.remove_prefix(std::min(row.find_first_not_of("#%/ \t"), row.size()));
    const Cells cells = split_cells(row, separator_);
    return cells.size() > 1 ? cells : split_cells(row, row.find(',') == std::string_view::npos ? ' ' : ',');
  }

  Columns find_columns() {
    const Cells first = split_cells(rows_.front(), separator_);
    for (std::size_t i = preamble_.size(); i-- > 0;) {
      const std::optional<Columns> columns = titled_columns(header_cells(preamble_[i]));
      // Otherwise it is prose, such as "the x and y of a wing".
      const bool fits = columns && std::max(columns->x, columns->y) < first.size() &&
                        looks_numeric(first[columns->x]) && looks_numeric(first[columns->y]) &&
                        (separator_ != ' ' || columns->count == first.size());
      if (!fits) continue;
      header_ = preamble_[i].data();
      return *columns;
    }
    return untitled_columns(first);
  }

  [[nodiscard]] Columns untitled_columns(const Cells& first) const {
    std::vector<std::size_t> numeric;
    std::optional<std::size_t> id;
    for (std::size_t c = 0; c < first.size(); ++c) {
      if (looks_numeric(first[c])) numeric.push_back(c);
      if (!looks_numeric(first[c]) && !first[c].empty() && !id) id = c;
    }
    if (numeric.size() == 2) return {numeric[0], numeric[1], std::nullopt, id, first.size()};
    const bool counts = column_steps_by(numeric[0], 1);
    if (numeric.size() == 3 && !counts) return {numeric[0], numeric[1], numeric[2], id, first.size()};
    if (numeric.size() == 3 && !column_steps_by(numeric[2], 0))
      return {numeric[1], numeric[2], std::nullopt, numeric[0], first.size()};
    source_.fail(rows_.front().data(),
                 "a row has " + counted(numeric.size(), "number") +
                     ", and no header says which are x and y; add one" +
                     (separator_ == ',' ? ", or with decimal commas separate by semicolons" : ""));
  }

  [[nodiscard]] bool column_steps_by(std::size_t column, int step) const {
    std::optional<Rational> expected;
    for (const std::string_view row : rows_) {
      const Cells cells = split_cells(row, separator_);
      if (column >= cells.size()) continue;
      const std::optional<Rational> value = source_.try_number(row.data(), cells[column]);
      if (!value || (expected && value != expected)) return false;
      expected = *value + step;
    }
    return true;
  }

  /// A first point with a slip in it must not pass for a title, nor a cut list for a whole one.
  void check_title(std::string_view row) const {
    const Cells cells = split_cells(row, separator_);
    if (is_comment_row(row) || cells.empty()) return;
    if (cells.size() == 1 && row.data() == preamble_.back().data() && looks_numeric(cells[0])) {
      if (parse_count(cells[0]) == rows_.size()) return;
      source_.fail(row.data(), excerpt(row) + " is neither a point nor the number of points, " +
                                   std::to_string(rows_.size()));
    }
    if (cells.size() <= std::max(columns_.x, columns_.y)) return;
    const std::string_view x = cells[columns_.x], y = cells[columns_.y];
    const auto meant_as_number = [](std::string_view cell) {
      return cell.empty() || !is_letter(cell.front()) || is_listed(cell, "nan na n/a null none inf");
    };
    if (!looks_numeric(x) && !looks_numeric(y)) return;
    const bool below_header = header_ != nullptr && header_ < row.data();
    if (below_header || (cells.size() <= columns_.count && meant_as_number(x) && meant_as_number(y))) {
      (void)source_.number(row.data(), looks_numeric(x) ? y : x);
    }
    source_.warn(source_.where(row.data()) + "skipped " + excerpt(row) + " as a title");
  }

  Vertex read_row(std::string_view row, const Cells& cells) {
    if (cells.size() <= std::max(columns_.x, columns_.y))
      source_.fail(row.data(), "expected x and y, but found " + excerpt(row));
    if (cells.size() > columns_.count) {
      source_.fail(row.data(),
                   "the row has " + counted(cells.size(), "cell") + " for " +
                       counted(columns_.count, "column") +
                       (separator_ == ',' ? "; with decimal commas, separate by semicolons" : ""));
    }
    const auto filled = [&](const std::optional<std::size_t>& c) {
      return c && *c < cells.size() && !cells[*c].empty();
    };
    Point point{number(cells[columns_.x]), number(cells[columns_.y])};
    const Vertex v = shape_.vertex(
        row.data(), std::move(point),
        filled(columns_.z) ? std::optional(number(cells[columns_.z.value_or(0)])) : std::nullopt);
    if (filled(columns_.id)) {
      std::string id(cells[columns_.id.value_or(0)]);
      if (row.data() == rows_.back().data() && is_listed(id, "total totals sum mean average")) {
        source_.fail(row.data(), "the last row, " + excerpt(id) +
                                     ", looks like a summary and not a point; remove or rename it");
      }
      for (std::size_t at = id.find("\"\""); at != std::string::npos; at = id.find("\"\"", at + 1))
        id.erase(at, 1);
      shape_.mark(row.data(), v, untyped_id(id));
    }
    return v;
  }

  Rational number(std::string_view cell) {
    const std::size_t comma = cell.find(',');
    const bool has_point = cell.find('.') != std::string_view::npos;
    if (has_point && with_point_.empty()) with_point_ = cell;
    if (comma == std::string_view::npos || has_point || comma != cell.rfind(',')) return source_.number(cell);
    if (with_comma_.empty()) with_comma_ = cell;
    comma_is_decimal_ |= !may_be_grouped(cell);
    std::string text(cell);
    text[comma] = '.';
    std::optional<Rational> value = source_.try_number(cell.data(), text);
    return value ? std::move(*value) : source_.number(cell);
  }

  void check_decimal_marks() const {
    if (with_comma_.empty()) return;
    if (!with_point_.empty()) {
      source_.fail(std::max(with_comma_.data(), with_point_.data()),
                   "the file has both " + excerpt(with_comma_) + " and " + excerpt(with_point_) +
                       "; use one decimal mark, and do not group thousands");
    }
    if (!comma_is_decimal_ && separator_ != ';') {
      source_.fail(with_comma_.data(),
                   "the comma in " + excerpt(with_comma_) +
                       " may mark decimals or thousands; use a decimal point, and do not group thousands");
    }
  }

  const Source& source_;
  ShapeBuilder& shape_;
  std::vector<std::string_view> preamble_, rows_;
  char separator_ = 0;
  Columns columns_;
  Place header_ = nullptr;
  std::string_view with_point_, with_comma_;  ///< The first number with each mark.
  bool comma_is_decimal_ = false;
};

}  // namespace

void read_point_list(const Source& source, ShapeBuilder& shape) {
  PointListReader(source, shape).read();
}

}  // namespace planemorph::detail
