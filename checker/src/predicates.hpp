// All the geometry that the checker knows: the cross and dot products of a few points, at rest or moving.
#pragma once

#include "morph.hpp"

namespace planemorph::check::detail {

// The sign of the cross product (b - a) x (d - c).
int cross_sign(Point a, Point b, Point c, Point d);

// 1 if c is left of the line from a to b, -1 if right, 0 if on it. The frame's columns must be ranked.
int orientation(Frame frame, Vertex a, Vertex b, Vertex c);

// A positive multiple of (a - v) x (b - v) during a step.
Quadratic turn(const Step& step, Vertex v, Vertex a, Vertex b);

// When v first lies on the closed segment from a to b, given that it does not at t = 0. With a = b, this is
// when two vertices first coincide.
std::optional<Fault> first_contact(const Step& step, Vertex v, Vertex a, Vertex b);

// A point that moves at constant speed.
struct Track {
  Point before, after;
};
inline Track track(const Step& step, Vertex v) {
  return {step.before[v], step.after[v]};
}

// Filters. A sign that (a - v) x (b - v) surely has for all t in [0, 1], or else 0.
int lasting_turn(Track v, Track a, Track b);
// Whether (a - v) . (b - v) is surely positive for all t in [0, 1]: then v is never between a and b.
bool surely_never_between(Track v, Track a, Track b);

}  // namespace planemorph::check::detail
