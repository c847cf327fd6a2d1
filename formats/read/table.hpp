// Rows of cells, as spreadsheets, plotting programs and people write them.
#pragma once

#include <string_view>
#include <vector>

namespace planemorph::detail {

using Cells = std::vector<std::string_view>;

/// The separator ' ' stands for any run of white space. Cells are trimmed and unquoted, empty ones at the end
/// are left out, and brackets around the whole row are ignored. A quote inside a quoted cell stays doubled.
Cells split_cells(std::string_view row, char separator);

/// Removes and returns the first row. A quoted cell may hold line breaks.
std::string_view take_row(std::string_view& text);

/// Whether the cell is meant as a number, with any decimal mark or grouping. It may still be malformed.
bool looks_numeric(std::string_view cell);

/// The separator under which the row has at least two numbers, or 0.
char separator_of(std::string_view row);

}  // namespace planemorph::detail
