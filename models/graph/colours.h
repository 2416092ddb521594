#pragma once

#include "models/graph/figure.h"

#include <array>

namespace migrascope::graph {

/// 0xRRGGBB.
using Rgb = quint32;

/// The colour of each ink.
class Scheme {
public:
    /// From a palette's background, text and highlight.
    Scheme(Rgb base, Rgb text, Rgb accent);
    static Scheme light();
    static Scheme dark();

    /// The same, `share` of the way to the canvas.
    Scheme faded(double share) const;
    /// The same, with one ink in the colour of another.
    Scheme replacing(Ink ink, Ink with) const;
    Rgb rgbOf(const Colour &colour) const;

private:
    Rgb &at(Ink ink) { return m_inks.at(static_cast<size_t>(ink)); }

    std::array<Rgb, static_cast<size_t>(Ink::Error) + 1> m_inks{};
};

} // namespace migrascope::graph
