#include "models/graph/colours.h"

namespace migrascope::graph {
namespace {

Rgb blendOf(Rgb from, Rgb to, double share)
{
    Rgb blend = 0;
    for (const unsigned shift : {0U, 8U, 16U}) {
        const double one = (from >> shift) & 0xffU;
        const double other = (to >> shift) & 0xffU;
        blend |= static_cast<Rgb>(qRound(one + (other - one) * share)) << shift;
    }
    return blend;
}

Rgb brightnessOf(Rgb rgb)
{
    return ((rgb >> 16U) & 0xffU) + ((rgb >> 8U) & 0xffU) + (rgb & 0xffU);
}

} // namespace

Scheme::Scheme(Rgb base, Rgb text, Rgb accent)
{
    const bool isDark = brightnessOf(base) < brightnessOf(text);
    // A card is lighter than the canvas in both.
    at(Ink::Canvas) = blendOf(base, text, isDark ? 0 : 0.03);
    at(Ink::Card) = blendOf(base, text, isDark ? 0.055 : 0);
    at(Ink::Band) = blendOf(base, text, isDark ? 0.125 : 0.06);
    at(Ink::Border) = blendOf(base, text, isDark ? 0.27 : 0.24);
    at(Ink::Line) = blendOf(base, text, 0.45);
    at(Ink::Quiet) = blendOf(base, text, 0.64);
    at(Ink::Text) = blendOf(base, text, 1);
    at(Ink::Accent) = blendOf(accent, text, isDark ? 0.25 : 0);
    at(Ink::Key) = isDark ? 0xe8b44c : 0x9c6200;
    at(Ink::Added) = isDark ? 0x5cc97a : 0x17803a;
    at(Ink::Changed) = isDark ? 0x72b0ff : 0x0b62cc;
    at(Ink::Removed) = isDark ? 0xff8079 : 0xc92a34;
    at(Ink::Error) = at(Ink::Removed);
}

Scheme Scheme::light()
{
    return {0xffffff, 0x1f2328, 0x2563c9};
}

Scheme Scheme::dark()
{
    return {0x1c1e22, 0xe2e5e9, 0x3b76d6};
}

Scheme Scheme::faded(double share) const
{
    Scheme scheme = *this;
    for (Rgb &rgb : scheme.m_inks)
        rgb = blendOf(rgb, rgbOf({Ink::Canvas}), share);
    return scheme;
}

Scheme Scheme::replacing(Ink ink, Ink with) const
{
    Scheme scheme = *this;
    scheme.at(ink) = scheme.at(with);
    return scheme;
}

Rgb Scheme::rgbOf(const Colour &colour) const
{
    const Rgb full = m_inks.at(static_cast<size_t>(colour.ink));
    if (colour.strength >= 1)
        return full;
    return blendOf(m_inks.at(static_cast<size_t>(Ink::Card)), full, std::max(colour.strength, 0.0F));
}

} // namespace migrascope::graph
