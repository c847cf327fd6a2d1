// Walks through a morph's frames without copying what its steps hold.
#pragma once

#include "planemorph/morph.hpp"

namespace planemorph::detail {

/// The frame that a morph has reached. The steps that it is given must outlive it.
class FrameCursor {
 public:
  explicit FrameCursor(const std::vector<Point>& start) {
    start_x_.reserve(start.size());
    start_y_.reserve(start.size());
    for (const Point& point : start) {
      start_x_.push_back(point.x);
      start_y_.push_back(point.y);
    }
  }

  void advance(const Step& step) {
    if (step.x) x_ = &*step.x;
    if (step.y) y_ = &*step.y;
  }

  [[nodiscard]] const Coordinates& x() const { return x_ != nullptr ? *x_ : start_x_; }
  [[nodiscard]] const Coordinates& y() const { return y_ != nullptr ? *y_ : start_y_; }

 private:
  Coordinates start_x_, start_y_;
  const Coordinates *x_ = nullptr, *y_ = nullptr;
};

}  // namespace planemorph::detail
